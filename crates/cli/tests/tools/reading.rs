//! Inputs that are understood or refused by name.
