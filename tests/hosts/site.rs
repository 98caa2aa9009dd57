//! A folder outside the checkout, with the library installed in it.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::tools::have;

const WARNINGS: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

/// More ranks than free cores, as root if need be, and through shared memory alone.
const OPEN_MPI: [(&str, &str); 7] = [
    ("OMPI_MCA_mpi_yield_when_idle", "1"),
    ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
    ("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"),
    ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
    ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
    ("OMPI_MCA_pml", "ob1"),
    ("OMPI_MCA_btl", "self,vader"),
];

/// A path in the checkout.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// What a command prints. It must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, err] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success(), "{command:?}: {}\n{out}\n{err}", output.status);
    out.into_owned()
}

/// Whether all of the tools are there.
pub fn have_all(tools: &[&str]) -> bool {
    tools.iter().all(|tool| have(tool, &["--version"]))
}

/// Runs the top-level Makefile, one test at a time, and gives the folder in which it builds.
pub fn make(arguments: &[impl AsRef<OsStr>]) -> PathBuf {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let lock = File::create(scratch.join("make.lock")).unwrap();
    lock.lock().unwrap();
    // Make cannot take a space in this path, and a relative one has the fewest.
    let build = scratch.strip_prefix(checkout("")).unwrap_or(scratch).with_file_name("c");
    let setting = format!("BUILD={}", build.display());
    output(Command::new("make").current_dir(checkout("")).arg(setting).args(arguments));
    checkout("").join(build)
}

pub struct Site(TempDir);

impl Site {
    /// `None`, to skip the test, if a tool is missing.
    pub fn new(tools: &[&str]) -> Option<Self> {
        (have_all(&["make", "cc"]) && have_all(tools)).then(|| {
            let site = Self(TempDir::new().unwrap());
            make(&["install", &format!("PREFIX={}", site.path("prefix").display())]);
            site
        })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// A command in this folder that finds the installed tree, and not Cargo's own libraries.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).envs(OPEN_MPI);
        command.env("LD_LIBRARY_PATH", self.path("prefix/lib"));
        command.env("PKG_CONFIG_PATH", self.path("prefix/lib/pkgconfig"));
        command.env("CMAKE_PREFIX_PATH", self.path("prefix"));
        command
    }

    pub fn shell(&self, script: &str) -> String {
        output(self.command("sh").args(["-ec", script]))
    }

    /// Compiles a program with no warning, in the language of its extension.
    pub fn build(&self, source: &Path, flags: &[&str]) -> PathBuf {
        let language = source.extension().unwrap().to_str().unwrap();
        let text = read(source);
        let (compiler, standard) = match (language, text.contains("mpi.h>")) {
            ("c", false) => ("cc", "-std=c99"),
            ("c", true) => ("mpicc", "-std=c99"),
            ("cpp", _) => ("c++", "-std=c++11"),
            ("f", _) => ("gfortran", "-std=legacy"),
            _ => ("gfortran", "-std=f2003"),
        };
        let program = self.path(&format!("{}-{language}", source.file_stem().unwrap().display()));
        let mut command = self.command(compiler);
        // A host that fused its own arithmetic would start from other bits.
        command.args([standard, "-O2", "-ffp-contract=off", "-Iprefix/include"]);
        // As with any include file, the other warnings would list its unused constants.
        command.args(if language == "f" { &["-Wall", "-Werror"][..] } else { &WARNINGS });
        if language == "f90" {
            command.args(["-Wno-compare-reals", "prefix/include/ldcu.f90"]);
        }
        command.arg(source).args(flags).arg("-o").arg(&program);
        output(command.args(["-Lprefix/lib", "-lldcu", "-lm", "-pthread"]));
        program
    }

    /// Compiles one of `programs/`.
    pub fn program(&self, name: &str, flags: &[&str]) -> PathBuf {
        self.build(&checkout("tests/hosts/programs").join(name), flags)
    }

    pub fn run(&self, program: &Path, arguments: &[&str]) -> String {
        output(self.command(program).args(arguments))
    }

    /// The time limit only turns a deadlock into a failure.
    pub fn run_on_ranks(&self, ranks: usize, program: &Path) -> String {
        let mut command = self.command("mpirun");
        output(command.args(["--timeout", "300", "-n", &ranks.to_string()]).arg(program))
    }

    /// Runs a program under valgrind, which must find no error and no leak, and gives its report.
    pub fn run_checked(&self, program: &Path, arguments: &[&str]) -> String {
        let mut command = self.command("valgrind");
        command.args(["--error-exitcode=99", "--leak-check=full", "--log-fd=1"]);
        output(command.arg(program).args(arguments))
    }
}
