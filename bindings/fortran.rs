//! `ldcu.f90` and `ldcu.inc`: the constants, the types, and the assembly of the module.

use super::declarations::{Declarations, Function, Struct, Variable};
use super::procedures;
use super::types::{EITHER_INTEGER, Generics, type_of};

/// The module, with a line such as `! @types` wherever a generated part goes.
const FRAME: &str = include_str!("module.f90");
/// The procedures that are written by hand. One with the name of a C function is its wrapper.
const CONVENIENCES: &str = include_str!("conveniences.f90");
const LINE_WIDTH: usize = 100;

pub fn module(header: &Declarations) -> String {
    let mut generics = Generics::new();
    let mut bodies: Vec<String> =
        CONVENIENCES.trim_end().split("\n\n").skip(1).map(|body| format!("{body}\n")).collect();
    for function in &header.functions {
        let name = &function.result.name;

        let is_by_hand = bodies.iter().any(|body| name_of(body) == name);
        if !is_by_hand && !FRAME.contains(&format!("interface {name}\n")) {
            bodies.extend(procedures::wrappers(function, &mut generics));
        }
    }
    let bodies: Vec<_> =
        bodies.into_iter().flat_map(|body| for_both_widths(body, &mut generics)).collect();

    let names: Vec<_> = header.functions.iter().flat_map(Function::public_names).collect();
    let constant = |(name, value): &(String, usize)| {
        format!("  integer, parameter, public :: {name} = {value}\n")
    };
    let generic = |(name, specifics): &(String, Vec<String>)| {
        format!(
            "  interface {name}\n    module procedure {}\n  end interface\n",
            specifics.join(", ")
        )
    };
    let parts = [
        ("public", format!("  public :: {}\n", names.join(", "))),
        ("constants", header.constants.iter().map(constant).collect()),
        ("types", paragraphs(header.structs.iter().map(derived_type))),
        ("generics", generics.iter().map(generic).collect()),
        ("interfaces", paragraphs(header.functions.iter().map(procedures::interface))),
        ("procedures", paragraphs(bodies)),
    ];
    let fill =
        |text: String, (mark, part): (&str, String)| text.replace(&format!("  ! @{mark}\n"), &part);
    parts.into_iter().fold(FRAME.into(), fill).lines().map(continued).collect()
}

/// The constants, in lines that suit both the fixed and the free form.
pub fn include_file(header: &Declarations) -> String {
    let constants = header
        .constants
        .iter()
        .map(|(name, value)| format!("      integer {name}\n      parameter ({name} = {value})\n"));
    [include_str!("preamble.inc").into()].into_iter().chain(constants).collect()
}

fn paragraphs(texts: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(texts).join("\n")
}

fn name_of(procedure: &str) -> &str {
    let mut code = procedure.lines().filter(|line| !line.trim_start().starts_with('!'));
    let head = code.next().expect("a procedure has a first statement");
    let (_, rest) = head.split_once("function ").or(head.split_once("subroutine ")).expect(head);
    rest.split('(').next().unwrap_or(rest)
}

/// A host's default integer may have 4 bytes or 8, and the `int` in a struct always has 4.
fn for_both_widths(procedure: String, generics: &mut Generics) -> Vec<String> {
    if !procedure.contains(EITHER_INTEGER) {
        return vec![procedure];
    }
    let name = name_of(&procedure);
    let wide = format!("{}_wide", name.trim_start_matches("ldcu_"));
    let renamed = procedure.replacen(&format!(" {name}("), &format!(" {wide}("), 1);
    generics.push((name.into(), vec![name.into(), wide]));
    vec![
        procedure.replace(EITHER_INTEGER, "integer(c_int)"),
        renamed.replace(EITHER_INTEGER, "integer(c_int64_t)"),
    ]
}

fn derived_type(Struct { name, members }: &Struct) -> String {
    let members: String = members.iter().map(component).collect();
    format!("  type, bind(C), public :: {name}\n{members}  end type\n")
}

fn component(Variable { name, base, stars, extents, .. }: &Variable) -> String {
    let bounds = match extents[..] {
        [] => String::new(),
        [6] => "(LDCU_X_LOW:LDCU_Z_HIGH)".into(),
        _ => format!("({})", Vec::from_iter(extents.iter().rev().map(usize::to_string)).join(", ")),
    };
    let kind = if *stars > 0 { "type(c_ptr)".into() } else { type_of(base) };
    format!("    {kind} :: {name}{bounds}\n")
}

/// Breaks a long statement after its commas.
fn continued(line: &str) -> String {
    let indent = " ".repeat(line.len() - line.trim_start().len() + 4);
    let (mut text, mut rest) = (String::new(), line.to_owned());
    while rest.len() > LINE_WIDTH {
        let head = &rest[..LINE_WIDTH - 1];
        let cut = head.rfind(", ").max(head.rfind(") ")).expect("a long line has a comma") + 2;
        text += &format!("{}&\n", &rest[..cut]);
        rest = format!("{indent}{}", &rest[cut..]);
    }
    text + &rest + "\n"
}
