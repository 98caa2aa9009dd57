//! The files of `cases/`, compiled in, so that an installed binary needs no checkout.

use ldcu::case::names;

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../../cases/", $name, ".toml")))),*]
    };
}

/// Names and texts, in the order that `ldcu cases` lists them. A test checks that none is missing.
#[rustfmt::skip]
pub const CASES: &[(&str, &str)] = embed![
    "example-1",
    "example-2",
    "example-3",
    "example-4",
    "example-5",
    "example-6",
    "example-7",
    "far-field-collapse",
    "haas-sturtevant",
    "jet",
    "rayleigh-taylor",
    "richtmyer-meshkov",
    "shock-bubble-3d",
    "spherical-collapse",
    "triple-point",
    "underwater-explosion",
    "wall-collapse",
    "busy",
    "fast",
    "oblique",
    "slab",
    "steep",
];

/// The name and the text of a case.
pub fn find(name: &str) -> Result<(&'static str, &'static str), String> {
    names::choose(name, CASES, |(name, _)| name, "built-in case")
}
