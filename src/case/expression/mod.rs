//! Arithmetic in x, y, z, t and s. A comparison gives 1 or 0, and anything but 0 counts as true.
//! A NaN is neither: it spreads to the result, where the reader of the case refuses it.

mod functions;
mod parse;
mod token;

pub use functions::Functions;

type Binary = fn(f64, f64) -> f64;
type Comparison = fn(std::cmp::Ordering) -> bool;

/// The variables that an expression may use.
#[derive(Clone, Copy)]
pub enum Scope {
    Constant,
    /// In a region: so many coordinates.
    Region(usize),
    /// On a boundary: so many coordinates, and the time.
    Boundary(usize),
    /// In the map of a stretched axis: `s`, which is passed as the first coordinate.
    Map,
}

impl Scope {
    pub fn dimensions(self) -> usize {
        if let Self::Region(dimensions) | Self::Boundary(dimensions) = self {
            dimensions
        } else {
            0
        }
    }
}

/// The place of the time among the variables, after the coordinates.
const TIME: usize = 3;

pub struct Expression {
    term: Term,
    spelling: String,
    uses_time: bool,
}

/// Operators of equal precedence form one flat term, so a long sum is no deeper than a short one.
enum Term {
    Number(f64),
    Variable(usize),
    Call(fn(f64) -> f64, Box<Term>),
    /// A first operand, and operators that are applied to it from left to right.
    Fold(Box<Term>, Vec<(Binary, Term)>),
    /// `a < b < c` means `a < b and b < c`.
    Compare(Box<Term>, Vec<(Comparison, Term)>),
}

impl Expression {
    pub fn parse(text: &str, scope: Scope, functions: &Functions) -> Result<Self, String> {
        let tokens = token::split(text)?;
        let kinds = || tokens.iter().map(|token| &token.kind);
        Ok(match parse::parse(text, &tokens, scope, functions)? {
            Term::Number(number) => number.into(),
            term => Self {
                term,
                spelling: kinds().map(ToString::to_string).collect(),
                uses_time: kinds()
                    .any(|kind| matches!(kind, token::Kind::Name(name) if name == "t")),
            },
        })
    }

    pub fn uses_time(&self) -> bool {
        self.uses_time
    }

    /// The value, if it is the same everywhere.
    pub fn constant(&self) -> Option<f64> {
        self.term.constant()
    }

    pub fn evaluate(&self, [x, y, z]: [f64; 3], time: f64) -> f64 {
        self.term.evaluate(&[x, y, z, time])
    }

    /// The text in one spelling, whatever its spaces, letter case and way of writing numbers.
    pub fn spelling(&self) -> &str {
        &self.spelling
    }
}

impl From<f64> for Expression {
    fn from(number: f64) -> Self {
        Self { term: Term::Number(number), spelling: format!("{number:?}"), uses_time: false }
    }
}

impl Term {
    fn constant(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// Works out, once, a term whose operands are all numbers.
    fn simplified(self) -> Self {
        fn are_numbers<T>(first: &Term, rest: &[(T, Term)]) -> bool {
            rest.iter().map(|(_, term)| term).chain([first]).all(|term| term.constant().is_some())
        }
        let is_constant = match &self {
            Self::Number(_) | Self::Variable(_) => false,
            Self::Call(_, argument) => argument.constant().is_some(),
            Self::Fold(first, rest) => are_numbers(first, rest),
            Self::Compare(first, rest) => are_numbers(first, rest),
        };
        if is_constant { Self::Number(self.evaluate(&[0.0; 4])) } else { self }
    }

    fn evaluate(&self, variables: &[f64; 4]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => variables[*index],
            Self::Call(function, argument) => function(argument.evaluate(variables)),
            Self::Fold(first, rest) => {
                rest.iter().fold(first.evaluate(variables), |left, (operator, right)| {
                    operator(left, right.evaluate(variables))
                })
            }
            Self::Compare(first, rest) => {
                let mut left = first.evaluate(variables);
                rest.iter().fold(1.0, |truth, (holds, right)| {
                    let right = right.evaluate(variables);
                    let left = std::mem::replace(&mut left, right);
                    and(
                        truth,
                        left.partial_cmp(&right).map_or(f64::NAN, |order| holds(order).into()),
                    )
                })
            }
        }
    }
}

/// A false operand settles the result, so `x > 0 and log(x) < 1` is never NaN.
fn and(one: f64, other: f64) -> f64 {
    if one == 0.0 || other == 0.0 {
        0.0
    } else if one.is_nan() || other.is_nan() {
        f64::NAN
    } else {
        1.0
    }
}

fn not(truth: f64) -> f64 {
    if truth.is_nan() { truth } else { (truth == 0.0).into() }
}
