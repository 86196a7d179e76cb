//! Settings and registers of the MMA8451Q, MMA8452Q and MMA8453Q.
