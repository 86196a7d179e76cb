//! Tests on small generated logs, read by the options that the messages name.

mod bundles;
mod layouts;
mod log;
mod names;
mod reading;
mod refusals;
mod sections;
mod suspicions;
mod times;
