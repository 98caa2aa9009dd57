//! The modules of a crate, and which of them each one names.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The path of a module or an item from the root of its crate, which has the empty path.
pub type Name = Vec<String>;

pub struct Module {
    pub file: PathBuf,
    /// The source, without its comments.
    pub code: String,
}

pub struct Crate {
    pub modules: BTreeMap<Name, Module>,
}

impl Crate {
    /// Follows the `mod` declarations from the crate's root file.
    pub fn read(root: &Path) -> Self {
        let (mut modules, mut pending) = (BTreeMap::new(), vec![(Name::new(), root.to_owned())]);
        while let Some((name, file)) = pending.pop() {
            let text = fs::read_to_string(&file).unwrap_or_else(|why| panic!("{file:?}: {why}"));
            let lines: Vec<_> = text.lines().map(|line| line.split("//").next().unwrap()).collect();
            for (index, child) in
                lines.iter().enumerate().filter_map(|(at, line)| Some((at, declared(line)?)))
            {
                let given = index
                    .checked_sub(1)
                    .and_then(|before| lines[before].strip_prefix("#[path = \""));
                let places = match given {
                    Some(path) => vec![path.trim_end_matches("\"]").to_owned()],
                    None => vec![format!("{child}.rs"), format!("{child}/mod.rs")],
                };
                let found =
                    places.iter().find_map(|place| file.with_file_name(place).canonicalize().ok());
                pending.push(([&name[..], &[child.into()]].concat(), found.expect(child)));
            }
            // An indented import is one of an inline module, whose parent is this file.
            let code = lines.join("\n").replace("    use super::", "    use self::");
            modules.insert(name, Module { file, code });
        }
        Self { modules }
    }

    /// Each pair of a module and another that defines something which it names. A re-export is
    /// followed to the definition.
    pub fn uses(&self) -> BTreeSet<(Name, Name)> {
        let pairs = self.modules.iter().flat_map(|(user, module)| {
            let used = paths(&module.code).into_iter().filter_map(|path| self.resolve(user, &path));
            used.filter(move |used| used != user).map(|used| (user.clone(), used))
        });
        pairs.collect()
    }

    /// The module that defines what a path names, unless that lies in another crate.
    fn resolve(&self, from: &Name, path: &[String]) -> Option<Name> {
        let mut module = from.clone();
        for (index, segment) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(segment)].concat();
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.modules.contains_key(&child) => module = child,
                _ if index == 0 => return None,
                _ => {
                    let imports = imports(&self.modules[&module].code);
                    let mut foreign = imports.iter().filter(|import| import[0] != "self");
                    let Some(import) = foreign.find(|import| import.last() == Some(segment)) else {
                        break;
                    };
                    return self
                        .resolve(&module, &[import, &path[index + 1..]].concat())
                        .or(Some(module));
                }
            }
        }
        Some(module)
    }
}

/// The module that a line declares to be in a file.
pub fn declared(line: &str) -> Option<&str> {
    let (visibility, rest) = line.split_once("mod ")?;
    rest.strip_suffix(';').filter(|_| visibility.is_empty() || visibility.starts_with("pub"))
}

/// Every path of two segments or more, with the braces of `use` trees multiplied out.
fn paths(code: &str) -> Vec<Name> {
    let words = code.split(|sign: char| !(sign.is_alphanumeric() || "_:".contains(sign)));
    let inline = words.filter(|word| word.contains("::")).map(segments);
    inline.chain(imports(code)).collect()
}

fn imports(code: &str) -> Vec<Name> {
    let starts =
        code.match_indices("use ").filter(|&(at, _)| at == 0 || code[..at].ends_with([' ', '\n']));
    let trees = starts.filter_map(|(at, word)| code[at + word.len()..].split(';').next());
    trees.flat_map(expand).collect()
}

fn expand(tree: &str) -> Vec<Name> {
    let (mut prefixes, mut paths, mut current) = (vec![Name::new()], Vec::new(), String::new());
    for sign in tree.chars().chain([',']) {
        if !"{},".contains(sign) {
            current.push(sign);
            continue;
        }
        let own = segments(std::mem::take(&mut current).split(" as ").next().unwrap().trim());
        let path = [&prefixes.last().cloned().unwrap_or_default()[..], &own].concat();
        match sign {
            '{' => prefixes.push(path),
            _ if own.is_empty() => {}
            _ => paths.push(path),
        }
        if sign == '}' {
            prefixes.pop();
        }
    }
    paths
}

fn segments(path: &str) -> Name {
    path.split("::").filter(|segment| !segment.is_empty()).map(String::from).collect()
}

/// Each group of sibling modules that use each other in a circle, with all that they contain.
pub fn circles(uses: &BTreeSet<(Name, Name)>) -> BTreeSet<BTreeSet<String>> {
    let siblings = uses.iter().filter_map(|(user, used)| {
        let fork = user.iter().zip(used).position(|(a, b)| a != b)?;
        Some((user[..=fork].join("::"), used[..=fork].join("::")))
    });
    let mut reaches: BTreeSet<_> = siblings.collect();
    let all: BTreeSet<_> = reaches.iter().map(|(user, _)| user.clone()).collect();
    for middle in &all {
        let users = reaches.iter().filter(|(_, used)| used == middle).map(|(user, _)| user);
        let beyond = || reaches.iter().filter(|(user, _)| user == middle).map(|(_, used)| used);
        let longer: Vec<_> =
            users.flat_map(|user| beyond().map(|used| (user.clone(), used.clone()))).collect();
        reaches.extend(longer);
    }
    let is_reached = |a: &String, b: &String| reaches.contains(&(a.clone(), b.clone()));
    let circle = |a| all.iter().filter(|b| is_reached(a, b) && is_reached(b, a)).cloned().collect();
    all.iter().filter(|a| is_reached(a, a)).map(circle).collect()
}
