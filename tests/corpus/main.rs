//! The detectors on real recordings, which are not in this repository.
//!
//! `PEDOMETRY_CORPUS=FOLDER cargo test --test corpus -- --ignored --nocapture`
//!
//! Each file of tests has its limits in a table at its top, and prints rows in the same form.

mod distance;
mod distance_fit;
mod false_steps;
mod gaps;
mod health;
mod limits;
mod published;
mod recordings;
mod robustness;
mod sensors;
mod sleep;
mod slow_gait;
mod steady_gait;
mod timestamps;
mod timing;
