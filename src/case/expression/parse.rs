//! Recursive descent. From the loosest binding to the tightest:
//! `or`, `and`, `not`, comparisons, `+ -`, `* /`, a sign, `^`.

use super::super::error::{DECIMAL_COMMA, may_be_decimal_comma};
use super::super::limits::MAX_EXPRESSION_DEPTH;
use super::super::names;
use super::token::{Kind, Token};
use super::{Binary, Comparison, Functions, Scope, TIME, Term, and, not};
use std::cmp::Ordering;

type Parsed<T = Term> = Result<T, String>;

#[derive(Clone, Copy)]
enum Meaning {
    Constant(f64),
    Coordinate(usize),
    Time,
    Part,
    OfOne(fn(f64) -> f64),
    OfTwo(Binary),
    OfTwoOrMore(Binary),
}

fn meanings(functions: &Functions) -> [(&'static str, Meaning); 17] {
    [
        ("x", Meaning::Coordinate(0)),
        ("y", Meaning::Coordinate(1)),
        ("z", Meaning::Coordinate(2)),
        ("t", Meaning::Time),
        ("s", Meaning::Part),
        ("pi", Meaning::Constant(std::f64::consts::PI)),
        ("abs", Meaning::OfOne(f64::abs)),
        ("sqrt", Meaning::OfOne(f64::sqrt)),
        ("exp", Meaning::OfOne(functions.exp)),
        ("log", Meaning::OfOne(functions.log)),
        ("sin", Meaning::OfOne(functions.sin)),
        ("cos", Meaning::OfOne(functions.cos)),
        ("tan", Meaning::OfOne(functions.tan)),
        ("tanh", Meaning::OfOne(functions.tanh)),
        ("atan2", Meaning::OfTwo(functions.atan2)),
        // Unlike `f64::min` and `f64::max`, these do not hide a NaN.
        ("min", Meaning::OfTwoOrMore(|a, b| if a < b || a.is_nan() { a } else { b })),
        ("max", Meaning::OfTwoOrMore(|a, b| if a > b || a.is_nan() { a } else { b })),
    ]
}

const COMPARISONS: [(&str, Comparison); 6] = [
    ("<", Ordering::is_lt),
    ("<=", Ordering::is_le),
    (">", Ordering::is_gt),
    (">=", Ordering::is_ge),
    ("==", Ordering::is_eq),
    ("!=", Ordering::is_ne),
];

pub fn parse(text: &str, tokens: &[Token], scope: Scope, functions: &Functions) -> Parsed {
    let mut parser = Parser { text, tokens, scope, functions, depth: 0 };
    let term = parser.either()?;
    if parser.tokens.is_empty() { Ok(term) } else { Err(parser.expected("an operator")) }
}

struct Parser<'a> {
    text: &'a str,
    /// The tokens not yet read.
    tokens: &'a [Token],
    scope: Scope,
    functions: &'a Functions,
    depth: usize,
}

impl Parser<'_> {
    fn either(&mut self) -> Parsed {
        self.fold(&[("or", |a, b| not(and(not(a), not(b))))], Self::both)
    }

    fn both(&mut self) -> Parsed {
        self.fold(&[("and", and)], Self::negation)
    }

    fn negation(&mut self) -> Parsed {
        if self.take("not") {
            return Ok(call(not, self.nested(Self::negation)?));
        }
        self.chain(&COMPARISONS, Self::sum, Term::Compare)
    }

    fn sum(&mut self) -> Parsed {
        self.fold(&[("+", |a, b| a + b), ("-", |a, b| a - b)], Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.fold(&[("*", |a, b| a * b), ("/", |a, b| a / b)], Self::signed)
    }

    fn signed(&mut self) -> Parsed {
        if self.take("-") {
            return Ok(call(|a| -a, self.nested(Self::signed)?));
        }
        if self.take("+") {
            return self.nested(Self::signed);
        }
        let base = self.atom()?;
        if self.take("^") {
            Ok(apply(self.functions.power, base, vec![self.nested(Self::signed)?]))
        } else {
            Ok(base)
        }
    }

    fn atom(&mut self) -> Parsed {
        if self.take("(") {
            let inner = self.nested(Self::either)?;
            return self.require(")").map(|()| inner);
        }
        match self.tokens {
            [Token { kind: Kind::Number(number), .. }, rest @ ..] => {
                self.tokens = rest;
                Ok(Term::Number(*number))
            }
            [Token { kind: Kind::Name(name), .. }, rest @ ..] => {
                self.tokens = rest;
                self.named(name)
            }
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn named(&mut self, name: &str) -> Parsed {
        match names::choose(name, &meanings(self.functions), |(name, _)| name, "name")?.1 {
            Meaning::Constant(number) => Ok(Term::Number(number)),
            Meaning::Coordinate(axis) => match self.scope {
                scope if axis < scope.dimensions() => Ok(Term::Variable(axis)),
                Scope::Constant => Err(format!(
                    "expected a constant: only a region or a boundary may use `{name}`"
                )),
                Scope::Map => Err(format!("a map uses `s`, from 0 to 1, and not `{name}`")),
                scope => Err(format!("this {}-D grid has no `{name}`", scope.dimensions())),
            },
            Meaning::Time if matches!(self.scope, Scope::Boundary(_)) => Ok(Term::Variable(TIME)),
            Meaning::Time => Err("only a side's boundary condition may use the time, `t`".into()),
            Meaning::Part if matches!(self.scope, Scope::Map) => Ok(Term::Variable(0)),
            Meaning::Part => Err("only the map of an axis may use `s`".into()),
            Meaning::OfOne(function) => Ok(call(function, self.arguments(name, 1, 1)?.0)),
            Meaning::OfTwo(function) => {
                self.arguments(name, 2, 2).map(|(first, rest)| apply(function, first, rest))
            }
            Meaning::OfTwoOrMore(function) => self
                .arguments(name, 2, usize::MAX)
                .map(|(first, rest)| apply(function, first, rest)),
        }
    }

    /// The first argument, and the others.
    fn arguments(&mut self, name: &str, least: usize, most: usize) -> Parsed<(Term, Vec<Term>)> {
        self.require("(")?;
        let (first, mut rest) = (self.nested(Self::either)?, Vec::new());
        let mut may_split_number = false;
        while self.is_next(",") {
            may_split_number |= self.is_at_comma_in_number();
            self.take(",");
            rest.push(self.nested(Self::either)?);
        }
        self.require(")")?;
        match rest.len() + 1 {
            count if count > least && may_split_number => {
                Err(format!("`{name}` has a comma between digits. {DECIMAL_COMMA}"))
            }
            count if (least..=most).contains(&count) => Ok((first, rest)),
            count => Err(format!("`{name}` takes {least} argument(s), found {count}")),
        }
    }

    fn fold(&mut self, operators: &[(&str, Binary)], operand: fn(&mut Self) -> Parsed) -> Parsed {
        self.chain(operators, operand, Term::Fold)
    }

    /// Operands with any of `operators` between them.
    fn chain<T: Copy>(
        &mut self,
        operators: &[(&str, T)],
        operand: fn(&mut Self) -> Parsed,
        join: impl Fn(Box<Term>, Vec<(T, Term)>) -> Term,
    ) -> Parsed {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(&(_, operator)) = operators.iter().find(|(symbol, _)| self.take(symbol)) {
            rest.push((operator, operand(self)?));
        }
        Ok(if rest.is_empty() { first } else { join(first.into(), rest).simplified() })
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_EXPRESSION_DEPTH {
            return Err(format!(
                "the expression nests deeper than the limit of {MAX_EXPRESSION_DEPTH}"
            ));
        }
        self.depth += 1;
        let term = rule(self);
        self.depth -= 1;
        term
    }

    fn is_next(&self, symbol: &str) -> bool {
        matches!(self.tokens, [Token { kind: Kind::Symbol(next), .. }, ..] if *next == symbol)
    }

    fn take(&mut self, symbol: &str) -> bool {
        let is_next = self.is_next(symbol);
        self.tokens = &self.tokens[is_next.into()..];
        is_next
    }

    fn require(&mut self, symbol: &str) -> Parsed<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn is_at_comma_in_number(&self) -> bool {
        self.tokens.first().is_some_and(|token| may_be_decimal_comma(self.text, token.offset))
    }

    fn expected(&self, expected: &str) -> String {
        let Some(next) = self.tokens.first() else {
            return format!("expected {expected} at the end of the expression");
        };
        let hint = match next.kind {
            _ if self.is_at_comma_in_number() => {
                ". A number takes a decimal point, not a decimal comma"
            }
            Kind::Name(_) | Kind::Symbol("(") if expected == "an operator" => {
                ". A product needs `*`"
            }
            _ => "",
        };
        format!("expected {expected} at `{}`{hint}", names::excerpt(&self.text[next.offset..]))
    }
}

fn call(function: fn(f64) -> f64, argument: Term) -> Term {
    Term::Call(function, argument.into()).simplified()
}

fn apply(function: Binary, first: Term, rest: Vec<Term>) -> Term {
    Term::Fold(first.into(), rest.into_iter().map(|term| (function, term)).collect()).simplified()
}
