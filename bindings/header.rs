//! `ldcu.h`, by cbindgen.

use cbindgen::{Builder, Config, DocumentationStyle, Language, Style};

use super::variable;

/// The files of `src/capi` that declare something, in the order of the header.
const TOPICS: &[&str] = &[
    "status",
    "values",
    "config",
    "handle",
    "arrays",
    "state",
    "step",
    "query",
    "warnings",
    "boundaries",
    "scalars",
    "snapshot",
    "exchange",
    "ghosts",
    "rows",
    "exact",
];

pub fn text() -> String {
    let version = ["MAJOR", "MINOR", "PATCH"].map(|part| {
        let number = variable(&format!("CARGO_PKG_VERSION_{part}"));
        format!("\n#define LDCU_VERSION_{part} {number}")
    });
    let config = Config {
        language: Language::C,
        cpp_compat: true,
        style: Style::Both,
        documentation_style: DocumentationStyle::Doxy,
        header: Some(include_str!("preamble.h").trim_end().into()),
        include_guard: Some("LDCU_H".into()),
        no_includes: true,
        sys_includes: vec!["stddef.h".into(), "stdint.h".into()],
        after_includes: Some(version.concat()),
        tab_width: 4,
        ..Config::default()
    };
    let sources = TOPICS.iter().map(|topic| format!("src/capi/{topic}.rs"));
    let builder = sources.fold(Builder::new().with_config(config), Builder::with_src);
    let mut text = Vec::new();
    builder.generate().expect("src/capi parses").write(&mut text);
    plain(&String::from_utf8(text).expect("the header is text"))
}

/// Drops the Markdown from comments, and puts a comment of one line on one line.
fn plain(text: &str) -> String {
    let mut lines = Vec::<String>::new();
    for line in text.lines().filter(|line| !line.contains("```")) {
        lines.push(line.replace('`', ""));
        if let [.., open, only, close] = &lines[..]
            && (open.trim(), close.trim()) == ("/**", "*/")
        {
            let joined = format!("{open}{} */", &only[open.len() - 1..]);
            lines.splice(lines.len() - 3.., [joined]);
        }
    }
    lines.join("\n") + "\n"
}
