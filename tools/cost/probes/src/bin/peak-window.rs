//! `PeakWindow`, as recommended.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{PeakWindow, PeakWindowConfig as Config};
use probes::{Number, Wrist, accel, probe};

probe!(PeakWindow<Number>, 50_000, |rate| PeakWindow::new(Config::recommended(Wrist, rate)), accel);
