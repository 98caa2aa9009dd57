//! What expressions mean.

use crate::support::{Desk, gas};
use fastrand::Rng;
use ldcu::case::expression::{Expression, Functions, Scope};
use std::f64::consts::PI;

const POINT: [f64; 3] = [3.0, -0.5, 0.25];

fn parse(text: &str) -> Result<Expression, String> {
    Expression::parse(text, Scope::Region(3), &Functions::PORTABLE)
}

#[track_caller]
fn value(text: &str) -> f64 {
    parse(text).unwrap_or_else(|why| panic!("{text}: {why}")).evaluate(POINT, 0.0)
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, expected) in [
        ("-x^2", -9.0),
        ("-2**2", -4.0),
        ("2^-1", 0.5),
        ("2^3^2", 512.0),
        ("1 - 2 - 3", -4.0),
        ("8/4/2", 1.0),
        ("1/2*x", 1.5),
        ("1 + 2*x^2", 19.0),
        ("1 + 1 < x", 1.0),
        ("0 < x < 2", 0.0),
        ("-1 < y < z <= 0.25", 1.0),
        ("not x > 4", 1.0),
        ("not 0 and 0", 0.0),
        ("1 or 1 and 0", 1.0),
        ("x == 3 && y != 0", 1.0),
        ("2 + 5*(x >= 3)", 7.0),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn each_function_has_its_known_value() {
    for (text, expected) in [
        ("abs(y)", 0.5),
        ("sqrt(z)", 0.5),
        ("exp(1)", std::f64::consts::E),
        ("log(2)", std::f64::consts::LN_2),
        ("sin(pi/6)", 0.5),
        ("cos(PI/3)", 0.5),
        ("tan(π/4)", 1.0),
        ("tanh(log(x))", 0.8),
        ("atan2(1, -1)", 0.75 * PI),
        ("min(x, y, z)", -0.5),
        ("max(y,0.125,0.25)", 0.25),
    ] {
        approx::assert_relative_eq!(value(text), expected, max_relative = 1e-15);
    }
}

/// The GNU library rounds some of each function's values otherwise.
#[test]
fn a_case_has_the_bits_of_the_portable_functions() {
    type Function = fn(f64) -> f64;
    let functions: [(&str, Function); 8] = [
        ("exp(x)", libm::exp),
        ("log(x)", libm::log),
        ("sin(x)", libm::sin),
        ("cos(x)", libm::cos),
        ("tan(x)", libm::tan),
        ("tanh(x)", libm::tanh),
        ("atan2(x, 0.7)", |x| libm::atan2(x, 0.7)),
        ("x^1.7", |x| libm::pow(x, 1.7)),
    ];
    let desk = Desk::new();
    for (text, function) in functions {
        // A density of 1 leaves the velocity as it was given.
        let state = format!("rho = 1, u = '{text}', p = 1e9");
        desk.write("wave.toml", gas("x = [0, 3], cells = [2000]", &state));
        desk.run("wave.toml --end 0 --format csv --overwrite");
        let table = desk.table("out/wave/frame-0000.csv");
        let expected: Vec<_> = table.column("x").into_iter().map(function).collect();
        assert!(table.column("u") == expected, "{text}");
    }
}

#[test]
fn no_operator_hides_a_nan_that_matters() {
    for text in [
        "min(sqrt(y), 1)",
        "max(1, log(y))",
        "sqrt(y) < 1",
        "not sqrt(y) < 1",
        "x > 0 and sqrt(y) < 1",
    ] {
        assert!(value(text).is_nan(), "{text}");
    }
    assert_eq!(value("y > 0 and sqrt(y) < 1"), 0.0);
    assert_eq!(value("sqrt(y) < 1 or y < 0"), 1.0);
}

#[test]
fn a_long_sum_is_not_deep() {
    assert_eq!(value(&["x"; 100_000].join(" + ")), 300_000.0);
}

#[test]
fn a_malformed_expression_is_refused_with_the_cause() {
    for (text, cause) in [
        ("", "at the end"),
        ("(1 + 2", "expected `)`"),
        ("1 + * 2", "at `* 2`"),
        ("2x", "A product needs `*`"),
        ("x = 1", "Equality is written =="),
        ("sin x", "expected `(`"),
        ("atan2(1)", "takes 2"),
        ("max(x, 1,5)", "decimal comma"),
        ("1.2.3", "not a finite number"),
        ("ln(x)", "Did you mean `log`?"),
    ] {
        let message = parse(text).err().unwrap();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

/// A random formula with no more brackets than it needs, its value, and how tightly it binds.
fn formula(rng: &mut Rng, depth: u32) -> (String, f64, u8) {
    let operand = |rng: &mut Rng, least| match formula(rng, depth - 1) {
        (text, value, binding) if binding < least => (format!("({text})"), value),
        (text, value, _) => (text, value),
    };
    match if depth == 0 { rng.usize(..2) } else { rng.usize(..8) } {
        0 => {
            let number = f64::from(rng.u8(1..40)) / 8.0;
            (number.to_string(), number, 4)
        }
        1 => {
            let axis = rng.usize(..3);
            (["x", "y", "z"][axis].into(), POINT[axis], 4)
        }
        2 => {
            let (text, value) = operand(rng, 2);
            (format!("-{text}"), -value, 2)
        }
        3 => {
            let (text, value) = operand(rng, 4);
            (format!("{text}^2"), value * value, 3)
        }
        kind => {
            let binding = u8::from(kind > 5);
            let ((left, a), (right, b)) = (operand(rng, binding), operand(rng, binding + 1));
            let (symbol, value) =
                [('+', a + b), ('-', a - b), ('*', a * b), ('/', a / b)][kind - 4];
            (format!("{left} {symbol}{right}"), value, binding)
        }
    }
}

#[test]
fn random_formulas_have_the_values_that_they_were_built_with() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let (text, expected, _) = formula(&mut rng, 5);
        let found = value(&text);
        assert!(found == expected || found.is_nan() && expected.is_nan(), "{text}: {found}");
    }
}

/// Checkpoints tell cases apart by this spelling.
#[test]
fn random_text_is_refused_or_means_what_its_spelling_means() {
    let pieces: Vec<_> = "x y z 1 2. .5 1e d - + * ** / ^ ( ) , < = ! and or not min( sin( π ≤ é"
        .split(' ')
        .collect();
    let (mut rng, mut accepted) = (Rng::with_seed(2), 0);
    for _ in 0..100_000 {
        let words: Vec<_> =
            (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let text = words.join(if rng.bool() { " " } else { "" });
        let Ok(expression) = parse(&text) else { continue };
        if expression.constant().is_none() {
            let (first, second) = (expression.evaluate(POINT, 0.0), value(expression.spelling()));
            assert!(first == second || first.is_nan() && second.is_nan(), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000, "{accepted}");
}
