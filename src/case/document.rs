//! TOML text as a tree whose values remember where they were written, and changes to that tree.

use super::error::{DECIMAL_COMMA, Origin, Place, Result, Source, may_be_decimal_comma};
use super::expression::Functions;
use super::names::{excerpt, fold};
use std::{collections::HashSet, sync::Arc};
use toml::de::{DeTable, DeValue};

pub struct Node {
    pub place: Place,
    pub value: Value,
    /// The functions that an expression here calls.
    pub functions: &'static Functions,
}

pub enum Value {
    Text(String),
    Number(f64),
    Boolean(bool),
    /// `is_ambiguous` marks a list such as `[0,5, 1]`, which may hold decimal commas.
    List {
        items: Vec<Node>,
        is_ambiguous: bool,
    },
    /// The entries of a table, in the order written.
    Table(Vec<(String, Node)>),
}

/// A value given on the command line, which replaces that of the file.
#[derive(Clone)]
pub struct Override {
    /// What the user typed, for messages.
    pub flag: String,
    /// A dotted key. The items of a list are counted from 1.
    pub key: String,
    /// A TOML value, or else a bare word.
    pub value: String,
}

impl Node {
    pub fn parse(source: Source, functions: &'static Functions) -> Result<Self> {
        let source = Arc::new(source);
        let locate = |offset| Origin::Offset(source.clone(), offset);
        let place = Place::new(Origin::Whole(source.name.as_str().into()));
        let table = DeTable::parse(&source.text).map_err(|error| {
            let Some(span) = error.span() else { return place.error(error.message()) };
            let message = explain_syntax(error.message(), source.line_at(span.start).1);
            Place::new(locate(span.start)).error(message)
        })?;
        Converter { text: &source.text, locate: &locate, functions }
            .node(&DeValue::Table(table.into_inner()), place)
    }

    pub fn apply(&mut self, change: &Override) -> Result<()> {
        const MAX_KEY_PARTS: usize = 8;
        let origin = Origin::Whole(excerpt(&change.flag).into());
        if change.key.split('.').count() > MAX_KEY_PARTS {
            return Err(Place::new(origin).error("no key has so many parts"));
        }
        let functions = self.functions;
        let mut node = self;
        for name in change.key.split('.') {
            node = node.child_or_new(name.trim(), &origin)?;
        }
        let place = Place { origin: origin.clone(), key: node.place.key.clone() };
        let text = change.value.trim();
        *node = match DeValue::parse(text) {
            Ok(value) => Converter { text, locate: &|_| origin.clone(), functions }
                .node(value.get_ref(), place)?,
            Err(_) => Self { place, value: Value::Text(text.into()), functions },
        };
        Ok(())
    }

    fn child_or_new(&mut self, name: &str, origin: &Origin) -> Result<&mut Self> {
        let (place, functions) = (self.place.child(name, origin.clone()), self.functions);
        match &mut self.value {
            Value::Table(entries) => {
                let found = entries.iter().position(|(key, _)| fold(key) == fold(name));
                let index = found.unwrap_or_else(|| {
                    let value = Value::Table(Vec::new());
                    entries.push((name.into(), Self { place, value, functions }));
                    entries.len() - 1
                });
                Ok(&mut entries[index].1)
            }
            Value::List { items, .. } => {
                let count = items.len();
                let index = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                index.and_then(|index| items.get_mut(index)).ok_or_else(|| {
                    let list = &self.place.key;
                    place.error(format!("expected `{list}.N`, with N from 1 to {count}"))
                })
            }
            _ => Err(place.error(format!("`{}` is a single value", self.place.key))),
        }
    }
}

struct Converter<'a> {
    text: &'a str,
    locate: &'a dyn Fn(usize) -> Origin,
    functions: &'static Functions,
}

impl Converter<'_> {
    /// The recursion is bounded by the TOML parser's own limit on nesting.
    fn node(&self, value: &DeValue, place: Place) -> Result<Node> {
        let number = |number: Option<f64>| {
            number.map(Value::Number).ok_or_else(|| place.error("this number is out of range"))
        };
        let value = match value {
            DeValue::String(text) => Value::Text(text.to_string()),
            DeValue::Boolean(truth) => Value::Boolean(*truth),
            DeValue::Float(digits) => number(digits.as_str().parse().ok())?,
            DeValue::Integer(digits) => {
                let integer = i128::from_str_radix(digits.as_str(), digits.radix());
                number(integer.ok().map(|integer| integer as f64))?
            }
            DeValue::Datetime(date) => Value::Text(format!("the date {date}")),
            DeValue::Array(items) => self.list(items, &place)?,
            DeValue::Table(table) => self.table(table, &place)?,
        };
        Ok(Node { place, value, functions: self.functions })
    }

    fn list(&self, items: &[toml::Spanned<DeValue>], place: &Place) -> Result<Value> {
        // [1,2,3] is a list as some type it, but in [1,5, 2] the spaces suggest another reading.
        let gaps = || items.windows(2).map(|pair| pair[0].span().end..pair[1].span().start);
        let is_ambiguous = gaps().any(|gap| may_be_decimal_comma(self.text, gap.start))
            && gaps().any(|gap| gap.len() > 1);
        let items = items.iter().zip(1..).map(|(item, number): (_, usize)| {
            let origin = (self.locate)(item.span().start);
            self.node(item.get_ref(), place.child(&number.to_string(), origin))
        });
        Ok(Value::List { items: items.collect::<Result<_>>()?, is_ambiguous })
    }

    fn table(&self, table: &DeTable, place: &Place) -> Result<Value> {
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let mut seen = HashSet::new();
        let entries = entries.into_iter().map(|(key, value)| {
            let place = place.child(key.get_ref(), (self.locate)(key.span().start));
            if !seen.insert(fold(key.get_ref())) {
                return Err(place.error("given twice: letter case does not tell names apart"));
            }
            Ok((key.get_ref().to_string(), self.node(value.get_ref(), place)?))
        });
        Ok(Value::Table(entries.collect::<Result<_>>()?))
    }
}

/// Adds the key and the likely cause to the TOML parser's message about a line.
fn explain_syntax(message: &str, line: &str) -> String {
    let code = line.split('#').next().unwrap_or("").trim();
    let (key, value) =
        code.split_once('=').map_or(("", ""), |(key, value)| (key.trim(), value.trim()));
    let has_tight_comma = (0..value.len()).any(|offset| may_be_decimal_comma(value, offset));
    let hint = if code.contains(['“', '”', '‘', '’']) {
        ". Use straight quotes (\"), not curly ones"
    } else if code.starts_with("```") {
        ". Delete this Markdown fence"
    } else if code.contains('\\') {
        ". Put text with a backslash in single quotes, and save the file as UTF-8"
    } else if code.contains("region]") {
        ". Each region starts with [[region]], in double brackets"
    } else if value.is_empty() || value.contains(['"', '\'']) || message.contains("duplicate") {
        ""
    } else if has_tight_comma && value.contains(['[', '{']) {
        &format!(". A comma stands between digits. {DECIMAL_COMMA}")
    } else if has_tight_comma {
        ". A number takes a decimal point, not a decimal comma, and a list takes brackets"
    } else if ["true", "false"].contains(&fold(value).as_str()) {
        ". Write true or false in lower case"
    } else {
        ". Numbers look like 0.5 or 1e5; names and expressions go in quotes, like \"5/3\" or \"1.0d5\""
    };
    let key = if key.is_empty() { String::new() } else { format!("{}: ", excerpt(key)) };
    format!("{key}not valid TOML: {message}{hint}")
}
