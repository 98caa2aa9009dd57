//! The functions whose last bit depends on who computes them.

use super::Binary;

type Unary = fn(f64) -> f64;

#[derive(Clone, Copy)]
pub struct Functions {
    pub exp: Unary,
    pub log: Unary,
    pub sin: Unary,
    pub cos: Unary,
    pub tan: Unary,
    pub tanh: Unary,
    pub atan2: Binary,
    pub power: Binary,
}

impl Functions {
    /// Functions that give the same bits on every machine.
    pub const PORTABLE: Self = Self {
        exp: libm::exp,
        log: libm::log,
        sin: libm::sin,
        cos: libm::cos,
        tan: libm::tan,
        tanh: libm::tanh,
        atan2: libm::atan2,
        power: |base, exponent| power(base, exponent, libm::pow),
    };

    /// The system's functions, which ldcu 0.1 used. Its checkpoints hold their bits, in bounds such
    /// as `"exp(1)"`.
    pub const SYSTEM: Self = Self {
        exp: f64::exp,
        log: f64::ln,
        sin: f64::sin,
        cos: f64::cos,
        tan: f64::tan,
        tanh: f64::tanh,
        atan2: f64::atan2,
        power: |base, exponent| power(base, exponent, f64::powf),
    };
}

/// Squares are the common case, and a product is faster.
fn power(base: f64, exponent: f64, general: Binary) -> f64 {
    if exponent == 2.0 { base * base } else { general(base, exponent) }
}
