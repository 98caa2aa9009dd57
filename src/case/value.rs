//! Reading the values of a document as the types that a case needs.

use super::document::{Node, Value};
use super::error::{CaseError, DECIMAL_COMMA, Place, Result};
use super::expression::{Expression, Scope};
use super::limits::MAX_NAME_CHARACTERS;
use super::names::{self, excerpt};

/// A table whose keys are all known.
pub struct Table<'a> {
    pub place: &'a Place,
    entries: Vec<(&'static str, &'a Node)>,
}

impl<'a> Table<'a> {
    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.entries.iter().find(|(name, _)| *name == key).map(|&(_, node)| node)
    }

    pub fn require(&self, key: &str, expected: &str) -> Result<&'a Node> {
        self.get(key)
            .ok_or_else(|| self.place.error(format!("`{key}` is missing: expected {expected}")))
    }

    /// Reads a key that may be absent.
    pub fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&'a Node) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }
}

impl Node {
    pub fn expected(&self, expected: &str) -> CaseError {
        let found = match &self.value {
            Value::Text(text) => format!("\"{}\"", excerpt(text)),
            Value::Number(number) => format!("{number:?}"),
            Value::Boolean(truth) => truth.to_string(),
            Value::List { items, is_ambiguous: false } => format!("a list of {}", items.len()),
            Value::List { items, is_ambiguous: true } => {
                format!("a list of {} with a comma between digits. {DECIMAL_COMMA}", items.len())
            }
            Value::Table(_) => "a table".into(),
        };
        self.place.error(format!("expected {expected}, found {found}"))
    }

    /// The entries of a table whose keys the user chooses.
    pub fn named(&self, limit: usize) -> Result<&[(String, Node)]> {
        let Value::Table(entries) = &self.value else {
            return Err(self.expected(&format!("tables such as [{}.NAME]", self.place.key)));
        };
        self.check_count(entries.len(), limit)?;
        entries.iter().try_for_each(|(name, node)| node.check_name(name))?;
        Ok(entries)
    }

    /// The entries of a table whose keys are `declared` names, each with the index of its name.
    pub fn by_name(
        &self,
        declared: &[String],
        noun: &str,
        expected: &str,
    ) -> Result<Vec<(usize, &Node)>> {
        let Value::Table(entries) = &self.value else { return Err(self.expected(expected)) };
        let entries = entries.iter().map(|(name, node)| {
            Ok((names::find(name, declared, noun).map_err(|why| node.place.error(why))?, node))
        });
        entries.collect()
    }

    pub fn table(&self, keys: &[&'static str]) -> Result<Table<'_>> {
        let Value::Table(entries) = &self.value else {
            return Err(self.expected(&format!("a table with the keys {}", keys.join(", "))));
        };
        let entries = entries.iter().map(|(name, node)| {
            let index = names::find(name, keys, "key").map_err(|why| node.place.error(why))?;
            Ok((keys[index], node))
        });
        Ok(Table { place: &self.place, entries: entries.collect::<Result<_>>()? })
    }

    /// A list of any length up to a limit.
    pub fn list(&self, expected: &str, limit: usize) -> Result<&[Node]> {
        let Value::List { items, is_ambiguous: false } = &self.value else {
            return Err(self.expected(expected));
        };
        self.check_count(items.len(), limit)?;
        Ok(items)
    }

    /// A list of a known length, which settles what its commas mean. One item needs no brackets.
    pub fn tuple(&self, length: usize, expected: &str) -> Result<&[Node]> {
        let items = self.items();
        if items.len() == length { Ok(items) } else { Err(self.expected(expected)) }
    }

    /// The items of a list, or else the value itself.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List { items, .. } => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// A number for each axis of the grid, and zeros beyond.
    pub fn vector(&self, dimensions: usize) -> Result<[f64; 3]> {
        let expected = format!("a list with a number for each axis of this {dimensions}-D grid");
        let mut vector = [0.0; 3];
        for (component, item) in vector.iter_mut().zip(self.tuple(dimensions, &expected)?) {
            *component = item.real()?;
        }
        Ok(vector)
    }

    pub fn interval(&self) -> Result<[f64; 2]> {
        self.interval_of(Self::real)
    }

    pub fn interval_of(&self, end: fn(&Self) -> Result<f64>) -> Result<[f64; 2]> {
        let ends = self.tuple(2, "[low, high]")?;
        let [low, high] = [end(&ends[0])?, end(&ends[1])?];
        if low < high {
            return Ok([low, high]);
        }
        Err(self.place.error(format!("expected low < high, found [{low:?}, {high:?}]")))
    }

    /// A number, or an expression.
    pub fn expression(&self, scope: Scope) -> Result<Expression> {
        let expression = match &self.value {
            Value::Number(number) => Expression::from(*number),
            Value::Text(text) => Expression::parse(text, scope, self.functions)
                .map_err(|why| self.place.error(why))?,
            _ => return Err(self.expected("a number, or an expression in quotes")),
        };
        match expression.constant() {
            Some(number) if !number.is_finite() => Err(self.expected("a finite number")),
            _ => Ok(expression),
        }
    }

    pub fn real(&self) -> Result<f64> {
        Ok(self.expression(Scope::Constant)?.evaluate([0.0; 3], 0.0))
    }

    pub fn real_where(&self, holds: impl Fn(f64) -> bool, expected: &str) -> Result<f64> {
        Some(self.real()?).filter(|&number| holds(number)).ok_or_else(|| self.expected(expected))
    }

    pub fn count(&self) -> Result<usize> {
        let is_count = |number: f64| number >= 1.0 && number.fract() == 0.0;
        Ok(self.real_where(is_count, "a whole number, 1 or more")? as usize)
    }

    pub fn boolean(&self) -> Result<bool> {
        match &self.value {
            Value::Boolean(truth) => Ok(*truth),
            Value::Text(text) => {
                names::fold(text).parse().map_err(|_| self.expected("true or false"))
            }
            _ => Err(self.expected("true or false")),
        }
    }

    pub fn name(&self) -> Result<&str> {
        let Value::Text(text) = &self.value else { return Err(self.expected("a name in quotes")) };
        self.check_name(text)?;
        Ok(text)
    }

    pub fn choice<T: Copy>(
        &self,
        all: &[T],
        name_of: fn(T) -> &'static str,
        noun: &str,
    ) -> Result<T> {
        names::choose(self.name()?, all, name_of, noun).map_err(|why| self.place.error(why))
    }

    fn check_count(&self, count: usize, limit: usize) -> Result<()> {
        if count <= limit {
            return Ok(());
        }
        Err(self.place.error(format!("there are {count} of these, and the limit is {limit}")))
    }

    fn check_name(&self, name: &str) -> Result<()> {
        if name.chars().count() <= MAX_NAME_CHARACTERS && !name.contains(char::is_control) {
            return Ok(());
        }
        Err(self
            .place
            .error(format!("expected one line of at most {MAX_NAME_CHARACTERS} characters")))
    }
}
