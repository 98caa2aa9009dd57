//! The numbers that the blocks of a grid agree on, by way of their maxima.

use crate::error::Error;

/// None is NaN.
pub struct Reduction {
    pub values: [f64; Error::WORDS],
    length: usize,
}

impl Reduction {
    pub fn new(numbers: &[f64]) -> Self {
        let mut values = [0.0; Error::WORDS];
        values[..numbers.len()].copy_from_slice(numbers);
        Self { values, length: numbers.len() }
    }

    pub fn numbers(&mut self) -> &mut [f64] {
        &mut self.values[..self.length]
    }
}

impl Default for Reduction {
    fn default() -> Self {
        Self::new(&[])
    }
}
