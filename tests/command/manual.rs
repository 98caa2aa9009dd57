//! The pages about the command say what it does.

use crate::support::{Desk, in_repository};

fn page(name: &str) -> String {
    std::fs::read_to_string(in_repository(&format!("docs/{name}.md"))).unwrap()
}

/// Follows a page from top to bottom. A TOML sample names a file in its first line; it is added to
/// that file, which must then run. A text sample is what the sample before it printed.
#[cfg(unix)]
fn follow(name: &str) {
    use crate::support::Outcome;
    let (desk, page, mut printed) = (Desk::new(), page(name), String::new());
    let samples: Vec<_> =
        page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect();
    assert!(!samples.is_empty());
    for (index, &(language, sample)) in samples.iter().enumerate() {
        match language {
            "toml" => {
                let file = sample.lines().next().unwrap().rsplit(' ').next().unwrap();
                desk.write(
                    file,
                    std::fs::read_to_string(desk.path(file)).unwrap_or_default() + sample,
                );
                desk.run(&format!("{file} --out sample-{index}"));
            }
            "sh" => {
                let is_refusal =
                    samples.get(index + 1).is_some_and(|(_, next)| next.starts_with("error:"));
                printed = desk.shell(sample).expect(if is_refusal { 2 } else { 0 }, &[]);
            }
            "python"
                if crate::tools::have("python3", &["-c", "import numpy, vtkmodules.vtkIOXML"]) =>
            {
                Outcome::of(desk.program("python3").args(["-c", sample])).expect(0, &[]);
            }
            "python" => {}
            "text" => assert!(printed.contains(sample), "expected:\n{sample}found:\n{printed}"),
            _ => panic!("a sample in {language:?} cannot be run"),
        }
    }
}

#[cfg(unix)]
#[test]
fn the_samples_of_the_command_page_run() {
    follow("command");
}

#[cfg(unix)]
#[test]
fn the_samples_of_the_case_files_page_run() {
    follow("case-files");
}

#[cfg(unix)]
#[test]
fn the_samples_of_the_outputs_page_run() {
    follow("outputs");
}

#[cfg(unix)]
#[test]
fn the_samples_of_the_warnings_page_run() {
    follow("warnings");
}

/// Its commands run on fewer cells here. `tests/hosts` builds its C.
#[test]
fn the_commands_of_the_readme_run() {
    let (desk, readme) =
        (Desk::new(), std::fs::read_to_string(in_repository("README.md")).unwrap());
    let mut runs =
        readme.lines().filter_map(|line| line.strip_prefix("cargo run --release -- run "));
    let (case, _) = runs.next().unwrap().split_once(" --cells ").unwrap();
    assert_eq!(runs.next(), None);
    desk.run(&format!("{case} --cells 40,10"));
    let picture = readme.split('`').find(|word| word.starts_with("out/")).unwrap();
    assert!(desk.read(picture).starts_with(b"\x89PNG"));
}

/// The name by which a link finds a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}

#[test]
fn every_link_of_the_manual_leads_to_a_file_and_its_heading() {
    let pages =
        std::fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in
        pages.filter(|path| path.is_file()).chain(["README.md", "CHANGELOG.md"].map(in_repository))
    {
        let text = std::fs::read_to_string(&page).unwrap();
        for link in text.split("```").step_by(2).flat_map(|prose| prose.split("](").skip(1)) {
            let link = link.split(')').next().unwrap();
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                let text = std::fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                target.exists() && (heading.is_empty() || has_heading()),
                "{}: {link}",
                page.display()
            );
        }
    }
}

#[test]
fn every_option_is_in_the_manual() {
    let (help, page) = (Desk::new().ldcu("run --help").expect(0, &["--restart"]), page("command"));
    for option in help.split_whitespace().filter(|word| word.starts_with("--")) {
        assert!(page.contains(&format!("`{option}")), "{option}");
    }
}

#[test]
fn every_key_of_a_case_is_in_the_help_and_the_manual() {
    let desk = Desk::new();
    let (help, page) = (desk.ldcu("run --help").expect(0, &[]), page("case-files"));
    for table in [
        "",
        "grid.",
        "boundary.",
        "scheme.",
        "time.",
        "physics.",
        "fluid.air.",
        "scalar.dye.",
        "grid.x_map.",
        "region.1.",
        "picture.",
        "probe.a.",
    ] {
        let refusal = desk.ldcu(&format!("check tube.toml --set {table}unknown=1")).expect(2, &[]);
        for key in refusal.trim().split_once("Expected one of: ").unwrap().1.split(", ") {
            assert!(
                help.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == key),
                "{table}{key}"
            );
            assert!(
                page.contains(&format!("`{key}`")) || page.contains(&format!("[{key}")),
                "{table}{key}"
            );
        }
    }
}

#[test]
fn every_key_of_the_summary_is_in_the_manual() {
    let (desk, page) = (Desk::new(), page("outputs"));
    desk.run("tube.toml --format none --out run");
    for key in desk.summary("run").as_object().unwrap().keys() {
        assert!(page.contains(&format!("`{key}`")), "{key}");
    }
}
