//! The default detector on real recordings, which are not in this repository.
//!
//! `PEDOMETRY_CORPUS=FOLDER cargo test --test corpus -- --ignored --nocapture`

mod distance;
mod recordings;
mod robustness;
mod timing;
