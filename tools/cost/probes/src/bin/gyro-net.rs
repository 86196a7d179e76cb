//! `ZeroCrossing` with the neural gate.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{NeuralGate, ZeroCrossing, ZeroCrossingConfig as Config};
use probes::{Number, gyro, probe};

probe!(ZeroCrossing<Number, NeuralGate>, 10_000, |rate| ZeroCrossing::with_gate(Config::recommended(rate), NeuralGate::new()), gyro);
