//! The Fortran for a C function: its interface, and the wrapper that a host calls.
//!
//! Every procedure is `recursive`, which keeps its variables on the stack under `-fno-automatic`.

use super::declarations::{Function, Variable};
use super::types::{EITHER_INTEGER, Generics, type_of};

/// The pointers to a number that mean one value. C does not tell that from a pointer to many.
const SINGLE_NUMBERS: &[&str] = &["bytes", "count", "courant", "dt", "request", "speed", "total"];
/// The pointers to a struct that mean many. Any other means one.
const MANY_STRUCTS: &[&str] = &["boundaries", "faces", "fluids", "states", "warnings"];
/// The pointers that a wrapper may leave null.
const NULLABLE: &[&str] = &["band", "box", "x", "y", "z"];

/// A parameter that takes an integer of either width, where a generic name cannot serve.
const ANY_INTEGER: &str = "class(*)";

/// The structs of arrays, with the names of their fields as arguments.
const FIELDS: [(&str, &[&str]); 3] = [
    ("ldcu_array", &["values"]),
    ("ldcu_primitive", &["density", "u", "v", "w", "pressure", "gamma", "pi_inf"]),
    (
        "ldcu_conserved",
        &[
            "density",
            "momentum_x",
            "momentum_y",
            "momentum_z",
            "energy",
            "energy_slope",
            "energy_offset",
        ],
    ),
];

impl Function {
    fn stem(&self) -> &str {
        self.result.name.trim_start_matches("ldcu_")
    }

    fn takes(&self, name: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter.name == name)
    }

    /// Whether the function adds a source. Any of its arrays may be absent, so a generic name could
    /// not tell their ranks apart.
    fn adds(&self) -> bool {
        self.stem().starts_with("add_") && self.takes("arrays")
    }

    /// The names that a host calls it by.
    pub fn public_names(&self) -> Vec<String> {
        let name = &self.result.name;
        match self.adds() {
            true => (1..=3).map(|rank| format!("{name}_{rank}d")).collect(),
            false => vec![name.clone()],
        }
    }

    fn gives_text(&self) -> bool {
        self.result.base == "char"
    }
}

impl Variable {
    fn is_many(&self) -> bool {
        match self.base.starts_with("ldcu_") {
            true => MANY_STRUCTS.contains(&&*self.name),
            false => !SINGLE_NUMBERS.contains(&&*self.name),
        }
    }

    fn fields(&self) -> Option<&'static [&'static str]> {
        FIELDS.iter().find(|(base, _)| self.is_const && *base == self.base).map(|found| found.1)
    }

    /// The declaration of a pointer's target as a dummy argument.
    fn by_reference(&self) -> String {
        let Self { name, base, is_const, .. } = self;
        let intent = match (is_const, self.is_many() || name == "config") {
            // A compiler could take INTENT(IN) to cover what the pointers in a struct point to.
            (true, _) if self.fields().is_some() || base.starts_with("ldcu_face_") => "",
            (true, _) => ", intent(in)",
            (false, true) => ", intent(inout)",
            (false, false) => ", intent(out)",
        };
        format!("{}{intent} :: {name}{}", type_of(base), if self.is_many() { "(*)" } else { "" })
    }
}

fn indented(depth: usize, lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| format!("{:depth$}{line}\n", "")).collect()
}

/// The function as it is, named `c_step` for `ldcu_step`.
pub fn interface(function: &Function) -> String {
    let (Function { result, parameters }, stem) = (function, function.stem());
    let declarations = parameters.iter().map(|parameter| {
        let Variable { name, base, stars, .. } = parameter;
        let is_kept = stem == "create_in" && name == "buffer";
        match stars {
            0 => format!("{}, value, intent(in) :: {name}", type_of(base)),
            2 => format!("type(c_ptr), intent(out) :: {name}"),
            _ if base == "ldcu_solver" || is_kept || NULLABLE.contains(&&**name) => {
                format!("type(c_ptr), value, intent(in) :: {name}")
            }
            _ => parameter.by_reference(),
        }
    });
    let (prefix, word) = match (&*result.base, result.stars) {
        ("void", 0) => (String::new(), "subroutine"),
        (base, 0) => (type_of(base) + " ", "function"),
        // The result gives the length of a string, which only a pure function may.
        _ if function.gives_text() => ("pure type(c_ptr) ".into(), "function"),
        _ => ("type(c_ptr) ".into(), "function"),
    };
    let names = Vec::from_iter(parameters.iter().map(|parameter| &*parameter.name)).join(", ");
    let declarations = indented(6, declarations);
    format!(
        "    {prefix}{word} c_{stem}({names}) bind(C, name='ldcu_{stem}')\n      import\n\
         {declarations}    end {word}\n"
    )
}

/// A wrapper, as its parameters are added.
#[derive(Default)]
struct Wrapper {
    arguments: Vec<String>,
    declarations: Vec<String>,
    /// The statements before and after the call.
    before: Vec<String>,
    after: Vec<String>,
    passed: Vec<String>,
}

impl Wrapper {
    fn add(&mut self, parameter: &Variable, int: &str) {
        let Variable { name, base, stars, .. } = parameter;
        let input = |kind: &str| format!("{kind}, intent(in) :: {name}");
        let (declaration, passed) = match (&**base, stars) {
            ("ldcu_solver", 1) => (input("type(ldcu_solver)"), format!("{name}%handle")),
            ("ldcu_solver", _) => {
                (format!("type(ldcu_solver), intent(out) :: {name}"), format!("{name}%handle"))
            }
            ("int", 0) if int == ANY_INTEGER => (input(int), format!("any_int({name})")),
            ("int", 0) => (input(int), format!("as_int(int({name}, c_int64_t))")),
            ("int64_t", 0) => (input("integer"), format!("int({name}, c_int64_t)")),
            (base, 0) => (input(&type_of(base)), name.clone()),
            ("int", 1) => {
                self.before.push(format!("integer(c_int) :: given_{name}"));
                self.after.push(format!("{name} = given_{name}"));
                (format!("{int}, intent(out) :: {name}"), format!("given_{name}"))
            }
            _ => (parameter.by_reference(), name.clone()),
        };
        self.argument(name, declaration);
        self.passed.push(passed);
    }

    fn argument(&mut self, name: &str, declaration: String) {
        self.arguments.push(name.into());
        self.declarations.push(declaration);
    }

    /// An array or a section for each field. A call that sets needs them all.
    fn add_fields(&mut self, function: &Function, names: &[&str], rank: usize) {
        let is_input = !function.stem().starts_with("get_");
        let (intent, colons) = (if is_input { "in" } else { "inout" }, vec![":"; rank].join(","));
        let fields = names.iter().enumerate().map(|(at, name)| {
            if (1 + rank..4).contains(&at) {
                return "ABSENT".into();
            }
            let optional =
                if !function.adds() && (is_input || at == 0) { "" } else { ", optional" };
            let kind = format!("real(c_double), intent({intent}), target{optional}");
            self.argument(name, format!("{kind} :: {name}({colons})"));
            format!("field_{rank}({name})")
        });
        let fields = Vec::from_iter(fields).join(", ");
        self.before.push(format!("type(field) :: fields({})", names.len()));
        let placing = if function.takes("padding") {
            format!("skip_padding(solver, fields, padding, {rank})")
        } else if function.takes("side") {
            "fit_side(solver, fields(1), any_int(side))".into()
        } else if function.takes("axis") {
            "fit_faces(solver, fields, any_int(axis))".into()
        } else {
            self.before.push("type(ldcu_box), target :: box".into());
            "find_box(solver, fields, offset, box)".into()
        };
        self.before.extend([
            format!("fields = [{fields}]"),
            format!("status = {placing}"),
            "if (status /= LDCU_OK) return".into(),
        ]);
    }

    fn text(mut self, name: &str, function: &Function) -> String {
        let call = format!("c_{}({})", function.stem(), self.passed.join(", "));
        let (result, kind) = match &*function.result.base {
            // With a deferred length, gfortran would keep that length in a static variable.
            "char" => ("text", format!("character(c_strlen({call}))")),
            "int" => ("status", "integer".into()),
            base => ("answer", type_of(base)),
        };
        self.declarations.push(format!("{kind} :: {result}"));
        self.before.push(match function.gives_text() {
            true => format!("call copy_text({call}, text)"),
            false => format!("{result} = {call}"),
        });
        let body = indented(4, [self.declarations, self.before, self.after].concat());
        let arguments = self.arguments.join(", ");
        format!("  recursive function {name}({arguments}) result({result})\n{body}  end function\n")
    }
}

/// `rank` is that of the arrays, if the function takes a struct of them. The box comes last.
fn wrapper(function: &Function, name: &str, rank: Option<usize>) -> String {
    let mut wrapper = Wrapper::default();
    // Behind a generic name, an array could not have any rank.
    let has_array = function.parameters.iter().any(|one| one.stars == 1 && one.is_many());
    let int = if has_array || rank.is_some() { ANY_INTEGER } else { EITHER_INTEGER };
    for parameter in &function.parameters {
        if let Some((names, rank)) = parameter.fields().zip(rank) {
            wrapper.add_fields(function, names, rank);
            wrapper.passed.push(format!("{}_of(fields)", &parameter.base["ldcu_".len()..]));
        } else if parameter.name == "box" {
            wrapper.passed.push("box_address(box)".into());
        } else {
            wrapper.add(parameter, int);
        }
    }
    if rank.is_some() && function.takes("box") {
        wrapper.argument("offset", "integer, intent(in), optional :: offset(:)".into());
    } else if function.takes("box") {
        wrapper.argument("box", "type(ldcu_box), intent(in), target, optional :: box".into());
    }
    wrapper.text(name, function)
}

/// The wrapper of a function, or one for each rank of its arrays.
pub fn wrappers(function: &Function, generics: &mut Generics) -> Vec<String> {
    let name = &function.result.name;
    if function.parameters.iter().all(|parameter| parameter.fields().is_none()) {
        return vec![wrapper(function, name, None)];
    }
    if function.adds() {
        let names = function.public_names().into_iter().zip(1..);
        return names.map(|(name, rank)| wrapper(function, &name, Some(rank))).collect();
    }
    let specific = |rank| format!("{}_{rank}", function.stem());
    generics.push((name.clone(), (1..=3).map(specific).collect()));
    (1..=3).map(|rank| wrapper(function, &specific(rank), Some(rank))).collect()
}
