//! How Fortran spells the types of C, and its generic names for several of them.

/// A procedure that declares this is written out for both widths, under one generic name.
pub const EITHER_INTEGER: &str = "integer(EITHER)";

/// Generic names, and the procedures behind each.
pub type Generics = Vec<(String, Vec<String>)>;

/// The Fortran for a C type that is not a pointer.
pub fn type_of(base: &str) -> String {
    match base {
        "int" => "integer(c_int)".into(),
        "int64_t" => "integer(c_int64_t)".into(),
        "double" => "real(c_double)".into(),
        "char" => "character(kind=c_char)".into(),
        "void" => "integer(c_int8_t)".into(),
        name => format!("type({name})"),
    }
}
