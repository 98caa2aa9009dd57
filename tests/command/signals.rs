//! Runs that are stopped from outside.

use crate::support::{Desk, Outcome};
use std::os::unix::process::CommandExt;
use std::process::{Child, Stdio};
use std::time::Duration;

/// It would take hours.
const ENDLESS: &str =
    "run tube.toml --format csv --threads 1 --end 1e7 --set time.outputs=[] --set probe.a.at=0.6";

const STOPS: [(i32, &str); 7] = [
    (libc::SIGINT, "SIGINT"),
    (libc::SIGTERM, "SIGTERM"),
    (libc::SIGHUP, "SIGHUP"),
    (libc::SIGXCPU, "SIGXCPU"),
    (libc::SIGUSR1, "SIGUSR1"),
    (libc::SIGUSR2, "SIGUSR2"),
    (libc::SIGALRM, "SIGALRM"),
];

/// A run that does not outlive its test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

impl Running {
    fn start(desk: &Desk, arguments: &str) -> Self {
        Self::ignoring(None, desk, arguments)
    }

    /// It ignores no other signal, whatever the test itself inherited.
    fn ignoring(ignored: Option<i32>, desk: &Desk, arguments: &str) -> Self {
        let mut command = desk.command(arguments);
        // SAFETY: `signal` may be called between a fork and an exec.
        unsafe {
            command.pre_exec(move || {
                for (signal, _) in STOPS {
                    let is_ignored = ignored == Some(signal);
                    libc::signal(signal, if is_ignored { libc::SIG_IGN } else { libc::SIG_DFL });
                }
                Ok(())
            });
        }
        Self(command.stderr(Stdio::piped()).spawn().unwrap())
    }

    /// Waits until something holds, or the run is over.
    fn until(mut self, holds: impl Fn() -> bool) -> Self {
        while !holds() && self.0.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(200));
        }
        self
    }

    fn send(&mut self, signal: i32) {
        assert!(self.0.try_wait().unwrap().is_none(), "the run is already over");
        // SAFETY: the call takes no pointer, and the child has not been reaped, so the id is still its own.
        assert_eq!(unsafe { libc::kill(self.0.id() as i32, signal) }, 0);
    }

    fn stop(mut self, signal: i32) -> Outcome {
        self.send(signal);
        let text = std::io::read_to_string(self.0.stderr.take().unwrap()).unwrap();
        Outcome { status: self.0.wait().unwrap().code(), text }
    }
}

#[test]
fn an_interrupted_run_resumes_to_the_bits_of_an_unbroken_one() {
    let desk = Desk::new();
    for (signal, name) in STOPS {
        let (stopped, whole) = (format!("stopped-{signal}"), format!("whole-{signal}"));
        let run = Running::start(&desk, &format!("{ENDLESS} --out {stopped}"));
        let run = run.until(|| desk.path(&format!("{stopped}/frame-0000.csv")).exists());
        run.stop(signal).expect(
            1,
            &["stopped by a signal", name, &format!("--restart {stopped}/checkpoint.ldcu")],
        );
        let summary = desk.summary(&stopped);
        assert_eq!(summary["status"], "interrupted");

        let time = summary["time"].as_f64().unwrap();
        let finite = ENDLESS.replace("1e7", &(time + 0.1).to_string());
        let resumed_at = format!("step {}\n", summary["steps"]);
        desk.ldcu(&format!("{finite} --restart {stopped}")).expect(0, &[&resumed_at]);
        desk.ldcu(&format!("{finite} --out {whole}")).expect(0, &[]);
        desk.assert_same_results(&whole, &stopped);
    }
}

#[test]
fn a_signal_that_was_ignored_at_the_start_stays_ignored() {
    let desk = Desk::new();
    for (signal, _) in STOPS {
        let arguments = format!("{ENDLESS} --out {signal} --checkpoint-every 0");
        let run = Running::ignoring(Some(signal), &desk, &arguments);
        let mut run = run.until(|| desk.path(&format!("{signal}/frame-0000.csv")).exists());
        run.send(signal);
        // A run that heeded it would write two more checkpoints at most.
        let checkpoint = || desk.read(&format!("{signal}/checkpoint.ldcu"));
        for _ in 0..4 {
            let before = checkpoint();
            run = run.until(|| checkpoint() != before);
        }
        let (other, name) = STOPS[usize::from(signal == STOPS[0].0)];
        run.stop(other).expect(1, &[name]);
    }
}

#[test]
fn a_run_killed_again_and_again_leaves_whole_files_and_ends_as_an_unbroken_one() {
    let desk = Desk::new();
    let outputs: Vec<_> = (1..20).map(|frame| format!("{frame}e-2")).collect();
    let run = format!(
        "run tube.toml --cells 200 --format csv,vti,npy --threads 1 --set probe.a.at=0.6 --set time.outputs=[{}]",
        outputs.join(",")
    );
    desk.ldcu(&format!("{run} --out whole")).expect(0, &[]);
    let (whole, mut rng) = (desk.files("whole"), fastrand::Rng::with_seed(5));
    let checkpoint = || std::fs::read(desk.path("killed/checkpoint.ldcu")).ok();
    let (mut kills, mut reach) = (0, 0);
    loop {
        let before = checkpoint();
        let restart = if before.is_some() { "--restart killed" } else { "" };
        let process =
            Running::start(&desk, &format!("{run} --out killed --checkpoint-every 0 {restart}"));
        let mut process = process.until(|| checkpoint() != before);
        assert!(process.0.try_wait().unwrap().is_none_or(|status| status.success()));
        reach += 500;
        std::thread::sleep(Duration::from_micros(rng.u64(..reach)));
        kills += u32::from(process.0.try_wait().unwrap().is_none());
        drop(process);
        for (name, bytes) in
            desk.files("killed").into_iter().filter(|(name, _)| name.starts_with("frame-"))
        {
            assert!(bytes == whole[&name], "{name} is not whole");
        }
        if desk.path("killed/summary.json").exists() {
            desk.assert_same_results("whole", "killed");
            if kills >= 20 {
                break;
            }
            std::fs::remove_dir_all(desk.path("killed")).unwrap();
            reach = 0;
        }
    }
}

#[test]
fn two_runs_do_not_share_a_folder() {
    let desk = Desk::new();
    let first = Running::start(&desk, &format!("{ENDLESS} --out run"));
    let _first = first.until(|| desk.path("run/frame-0000.csv").exists());
    desk.ldcu("run slab --out run --overwrite").expect(2, &["another run is writing"]);
}
