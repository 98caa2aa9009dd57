//! ldcu
