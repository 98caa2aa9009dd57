//! The names that a case may give its fluids and scalars, which become the names of fields.

use super::AXES;
use super::contents::Contents;
use super::document::Node;
use super::error::Result;
use super::fields::flow_fields;
use super::names::{excerpt, fold};
use super::views::SUBJECTS;

impl Contents {
    /// Refuses a name that another field has, or that some format or its readers would mangle.
    pub(super) fn check_names(
        &self,
        fluids: Option<&Node>,
        scalars: Option<&Node>,
        dimensions: usize,
    ) -> Result<()> {
        let entries =
            |node: Option<_>| node.map_or(Ok(&[][..]), |node| Node::named(node, usize::MAX));
        let fluids = entries(fluids.filter(|_| self.fractions.is_some()))?;
        for (name, node) in fluids.iter().chain(entries(scalars)?) {
            let is_plain = |sign: char| sign.is_alphanumeric() || "_-–+. ".contains(sign);
            if !(name.trim().starts_with(char::is_alphabetic) && name.chars().all(is_plain)) {
                return Err(node.place.error(
                    "this names a field, so it must start with a letter, and hold only letters, \
                     digits, spaces and _ - + .",
                ));
            }
        }
        for (name, node) in entries(scalars)? {
            // Files tell `Y` from `y`, but the choice of a picture's field does not.
            let is_column = AXES[..dimensions].contains(&name.trim())
                || flow_fields(dimensions).any(|(known, _)| known == name.trim());
            let is_subject = SUBJECTS.iter().any(|(known, _)| *known == fold(name))
                || self.fraction_fields().any(|(known, _)| fold(&known) == fold(name));
            if is_column || is_subject {
                let name = excerpt(name);
                return Err(node.place.error(format!("there is a field `{name}` already")));
            }
        }
        Ok(())
    }
}
