//! Running the command in a folder of its own, and reading what it wrote.

use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const LDCU: &str = env!("CARGO_BIN_EXE_ldcu");

/// A small shock tube of two gases. Tests name its lines, so add to it only at the end.
pub const TUBE: &str = r#"[grid]
x = [0, 1]
cells = [40]

[boundary]
x = ["wall", "free"]

[scheme]
name = "ld-pccu"

[time]
end = 0.2
outputs = [0.05, 0.1]

[fluid.air]
gamma = 1.4

[fluid.helium]
gamma = "5/3"

[[region]]
fluid = "air"
rho = 1
p = 1

[[region]]
where = "x^2 > 0.25"
fluid = "helium"
rho = 0.125
p = 0.1
"#;

/// `text` with a part replaced, which it must have.
#[track_caller]
pub fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} to replace");
    text.replacen(old, new, 1)
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// How a program ended, and all that it printed.
pub struct Outcome {
    pub status: Option<i32>,
    pub text: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    /// Asserts the exit status, and that the text has each of `parts`.
    #[track_caller]
    pub fn expect(self, status: i32, parts: &[&str]) -> String {
        assert_eq!(self.status, Some(status), "{}", self.text);
        for part in parts {
            assert!(self.text.contains(part), "no {part:?} in: {}", self.text);
        }
        self.text
    }
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into();
        Self { status: output.status.code(), text }
    }
}

/// A test's own folder, which starts with [`TUBE`] as `tube.toml`. It is kept if the test fails.
pub struct Desk(PathBuf);

impl Desk {
    pub fn new() -> Self {
        let test = std::thread::current().name().unwrap().replace("::", "-");
        let name = format!("{test}-{}", std::process::id());
        let desk = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name));
        let _ = fs::remove_dir_all(&desk.0);
        fs::create_dir_all(&desk.0).unwrap();
        desk.write("tube.toml", TUBE);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0);
        command
    }

    /// The command, with arguments that hold no spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(LDCU);
        command.args(arguments.split_whitespace());
        command
    }

    pub fn ldcu(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// `ldcu run`, which must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> String {
        self.ldcu(&format!("run {arguments}")).expect(0, &[])
    }

    /// Runs a script that finds the command on its `PATH`, and stops at its first failure.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Outcome {
        let folder = Path::new(LDCU).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        Outcome::of(self.program("sh").args(["-ec", script]).env("PATH", path))
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    #[track_caller]
    pub fn table(&self, name: &str) -> Table {
        Table::parse(&self.text(name))
    }

    #[track_caller]
    pub fn summary(&self, folder: &str) -> Value {
        serde_json::from_slice(&self.read(&format!("{folder}/summary.json"))).unwrap()
    }

    /// Brings a file of `tests/command` here.
    pub fn fetch(&self, name: &str) {
        fs::copy(in_repository("tests/command").join(name), self.path(name)).unwrap();
    }

    /// The name and the content of each file in a folder.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let entries = fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap);
        entries
            .map(|entry| {
                (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())
            })
            .collect()
    }

    pub fn names(&self, folder: &str) -> Vec<String> {
        self.files(folder).into_keys().collect()
    }

    /// Asserts that two finished runs left the same bytes, but for the time that they took.
    #[track_caller]
    pub fn assert_same_results(&self, one: &str, other: &str) {
        assert_eq!(self.names(one), self.names(other));
        for ((name, left), right) in
            self.files(one).into_iter().zip(self.files(other).into_values())
        {
            let is_timed = ["checkpoint.ldcu", "summary.json"].contains(&name.as_str());
            assert!(is_timed || left == right, "{name} differs between {one} and {other}");
        }
        for key in ["status", "time", "steps", "frames", "repairs", "totals"] {
            assert_eq!(self.summary(one)[key], self.summary(other)[key], "{key}");
        }
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}

/// A CSV file of numbers.
pub struct Table {
    pub header: String,
    pub rows: Vec<Vec<f64>>,
}

impl Table {
    pub fn parse(text: &str) -> Self {
        let (header, rows) = text.split_once('\n').unwrap();
        let rows =
            rows.lines().map(|row| row.split(',').map(|cell| cell.parse().unwrap()).collect());
        Self { header: header.into(), rows: rows.collect() }
    }

    pub fn column(&self, name: &str) -> Vec<f64> {
        let index = self.header.split(',').position(|known| known == name).unwrap();
        self.rows.iter().map(|row| row[index]).collect()
    }
}

/// A case of one gas, from the keys of its grid and those of its one region.
pub fn gas(grid: &str, state: &str) -> String {
    format!("grid = {{ {grid} }}\nregion = [{{ gamma = 1.4, {state} }}]\ntime.end = 0.1\n")
}
