//! Frames at an interval, and long series of them.

use crate::support::{Desk, TUBE, edited};
use serde_json::json;

#[test]
fn frames_at_an_interval_join_the_named_ones_and_rounding_adds_none() {
    let desk = Desk::new();
    let thirds = |count| Vec::from_iter((0..count).map(|k| f64::from(k) * (1.0 / 3.0)));
    for (time, frames) in [
        ("end = 0.45\nevery = 0.1", vec![0.0, 0.1, 0.2, 0.3, 0.4, 0.45]),
        ("end = 0.9\nevery = 0.3", vec![0.0, 0.3, 0.6, 0.9]),
        ("end = 0.4\nevery = 0.1\noutputs = [0.3, 0.25]", vec![0.0, 0.1, 0.2, 0.25, 0.3, 0.4]),
        ("end = '5/3'\nevery = '1/3'", [thirds(5), vec![5.0 / 3.0]].concat()),
        ("end = 0.1\nevery = 1e308", vec![0.0, 0.1]),
        ("end = 0\nevery = 5e-324", vec![0.0]),
    ] {
        desk.write("case.toml", edited(TUBE, "end = 0.2\noutputs = [0.05, 0.1]", time));
        desk.ldcu("check case.toml").expect(0, &[&format!("{}, up to", frames.len())]);
        desk.run("case.toml --format none --overwrite");
        assert_eq!(desk.summary("out/case")["frames"], json!(frames), "{time}");
    }
}

#[test]
fn an_extended_run_continues_its_interval() {
    let desk = Desk::new();
    // 5/3 is a rounding error before 5 × (1/3), or after it.
    let run = "tube.toml --format vti --set time.every=1/3 --set time.outputs=[]";
    for (folder, end) in [("before", (5.0_f64 * (1.0 / 3.0)).next_down()), ("after", 5.0 / 3.0)] {
        desk.run(&format!("{run} --end 2 --out whole --overwrite --set time.outputs=[{end}]"));
        desk.run(&format!("{run} --end {end} --out {folder}"));
        desk.run(&format!("{run} --end 2 --restart {folder}"));
        desk.assert_same_results("whole", folder);
        assert_eq!(desk.text("whole/frames.pvd").matches("<DataSet").count(), 7);
    }
}

/// A shell's count of the bytes written takes in those of the children that it has waited for.
#[cfg(target_os = "linux")]
#[test]
fn ten_times_the_frames_write_ten_times_the_bytes() {
    if !crate::tools::have("cat", &["/proc/self/io"]) {
        return;
    }
    let desk = Desk::new();
    let [few, many] = [100, 1000].map(|count| {
        let run = format!("ldcu run tube.toml --format vti --quiet --out {count}");
        let script = format!("{run} --set time.every=0.2/{count}; grep wchar /proc/$$/io; true");
        desk.shell(&script).expect(0, &[])["wchar:".len()..].trim().parse::<u64>().unwrap()
    });
    assert!(few > 100_000 && many < 11 * few, "{few}, {many}");
    let index = desk.text("1000/frames.pvd");
    assert_eq!(index.matches("<DataSet").count(), 1001);
    assert!(index.ends_with("\"0.2\" file=\"frame-1000.vti\"/>\n  </Collection>\n</VTKFile>\n"));
}

#[test]
fn a_long_series_resumes_from_a_checkpoint_that_is_some_frames_back() {
    let desk = Desk::new();
    let run = "tube.toml --cells 4 --format vti --set time.every=0.001";
    desk.run(&format!("{run} --out whole"));
    for folder in ["same", "shorter"] {
        // As after a kill: frame 101 is there, and the checkpoint is that of frame 100.
        desk.run(&format!("{run} --end 0.1 --out {folder}"));
        desk.write(&format!("{folder}/frame-0101.vti"), desk.read("whole/frame-0101.vti"));
    }
    desk.run(&format!("{run} --restart same"));
    desk.assert_same_results("whole", "same");
    desk.run(&format!("{run} --restart shorter --end 0.1"));
    assert!(!desk.path("shorter/frame-0101.vti").exists());
}

#[cfg(unix)]
#[test]
fn an_index_that_cannot_grow_stays_whole() {
    let desk = Desk::new();
    let run = "tube.toml --cells 4 --format vti --set time.every=0.001";
    desk.run(&format!("{run} --out whole"));
    desk.shell(&format!("ulimit -f 16; ldcu run {run} --out full"))
        .expect(1, &["cannot write full/frames.pvd"]);
    let index = desk.text("full/frames.pvd");
    let entries = index.strip_suffix("  </Collection>\n</VTKFile>\n").unwrap();
    assert!(entries.ends_with("/>\n") && desk.text("whole/frames.pvd").starts_with(entries));
    desk.run(&format!("{run} --restart full"));
    desk.assert_same_results("whole", "full");
}
