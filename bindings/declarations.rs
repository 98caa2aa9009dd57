//! Reads the plain C that cbindgen writes, and that gfortran prints for `bind(C)` declarations.

/// The declarations of a header, in its order.
#[derive(Default)]
pub struct Declarations {
    pub constants: Vec<(String, usize)>,
    pub structs: Vec<Struct>,
    pub functions: Vec<Function>,
}

pub struct Struct {
    pub name: String,
    pub members: Vec<Variable>,
}

pub struct Function {
    /// The result, which bears the name of the function.
    pub result: Variable,
    pub parameters: Vec<Variable>,
}

/// A member, a parameter or a result.
pub struct Variable {
    pub name: String,
    /// The type without `const`, `struct` and stars.
    pub base: String,
    pub is_const: bool,
    pub stars: usize,
    /// The lengths of an array, slowest first.
    pub extents: Vec<usize>,
}

fn between(text: &str, open: char, close: char) -> &str {
    let (start, end) = text.find(open).zip(text.rfind(close)).expect("brackets come in pairs");
    &text[start + 1..end]
}

impl Declarations {
    pub fn parse(text: &str) -> Self {
        let mut found = Self::default();
        let code: String = text.split("/*").filter_map(|part| part.rsplit("*/").next()).collect();
        let mut pending = String::new();
        for line in code.lines() {
            if let ["#define", name, value] = line.split(' ').collect::<Vec<_>>()[..]
                && let Ok(value) = value.parse()
            {
                found.constants.push((name.into(), value));
            } else if !line.starts_with('#') && !line.starts_with("extern") {
                pending += line;
            }
            if pending.ends_with(';') && pending.contains('{') == pending.contains('}') {
                found.declare(&std::mem::take(&mut pending));
            }
        }
        found
    }

    pub fn constant(&self, name: &str) -> usize {
        let found = self.constants.iter().find(|constant| constant.0 == name);
        found.unwrap_or_else(|| panic!("{name} is not defined")).1
    }

    fn declare(&mut self, statement: &str) {
        if statement.contains('{') {
            let name = between(statement, '}', ';').trim().into();
            let members = self.variables(between(statement, '{', '}'), ';');
            self.structs.push(Struct { name, members });
        } else if let Some((head, _)) = statement.split_once('(') {
            let parameters = self.variables(between(statement, '(', ')'), ',');
            self.functions.push(Function { result: self.variable(head), parameters });
        }
    }

    fn variables(&self, list: &str, separator: char) -> Vec<Variable> {
        let parts = list.split(separator).map(str::trim);
        parts.filter(|part| !["", "void"].contains(part)).map(|part| self.variable(part)).collect()
    }

    fn variable(&self, text: &str) -> Variable {
        let mut parts = text.split('[').map(|part| part.trim_end_matches(']'));
        let words = parts.next().into_iter().flat_map(|head| head.split([' ', '*']));
        let words: Vec<_> = words.filter(|word| !["", "const", "struct"].contains(word)).collect();
        let (name, base) = words.split_last().expect("a declaration has a name");
        Variable {
            name: name.to_string(),
            base: base.join(" "),
            is_const: text.contains("const "),
            stars: text.matches('*').count(),
            extents: parts.map(|n| n.parse().unwrap_or_else(|_| self.constant(n))).collect(),
        }
    }
}
