//! Tests on small generated logs, read by the options that the messages name.

mod layouts;
mod log;
mod names;
mod reading;
mod refusals;
mod times;
