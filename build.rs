//! With the `header` feature, writes `ldcu.h` to `OUT_DIR`. A test holds `include/ldcu.h` to it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    header::write();
}

#[cfg(feature = "header")]
mod header {
    use std::path::Path;
    use std::{env, fs};

    use cbindgen::{Builder, Config, DocumentationStyle, Language, Style};

    /// The files of `src/capi` that declare something, in the order of the header.
    const TOPICS: [&str; 12] = [
        "status", "values", "config", "handle", "arrays", "state", "step", "query", "snapshot",
        "exchange", "rows", "exact",
    ];

    fn variable(name: &str) -> String {
        env::var(name).expect("Cargo sets it")
    }

    pub fn write() {
        println!("cargo::rerun-if-changed=src/capi");
        let version = ["MAJOR", "MINOR", "PATCH"].map(|part| {
            let number = variable(&format!("CARGO_PKG_VERSION_{part}"));
            format!("\n#define LDCU_VERSION_{part} {number}")
        });
        let config = Config {
            language: Language::C,
            cpp_compat: true,
            style: Style::Both,
            documentation_style: DocumentationStyle::Doxy,
            header: Some(include_str!("src/capi/preamble.h").trim_end().into()),
            include_guard: Some("LDCU_H".into()),
            no_includes: true,
            sys_includes: vec!["stddef.h".into(), "stdint.h".into()],
            after_includes: Some(version.concat()),
            tab_width: 4,
            ..Config::default()
        };
        let sources = TOPICS.map(|topic| format!("src/capi/{topic}.rs"));
        let builder = sources.iter().fold(Builder::new().with_config(config), Builder::with_src);
        let mut text = Vec::new();
        builder.generate().expect("src/capi parses").write(&mut text);
        let text = String::from_utf8(text).expect("the header is text");
        let path = Path::new(&variable("OUT_DIR")).join("ldcu.h");
        fs::write(path, plain(&text)).expect("OUT_DIR is writable");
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
}
