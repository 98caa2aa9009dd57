//! A region that has no part in the initial state is named, and does not stop the run.

use crate::support::{Desk, TUBE, edited};

#[test]
fn a_region_that_covers_no_cell_gets_a_warning_with_its_line() {
    let desk = Desk::new();
    for (condition, place, cause) in [
        ("x > 25", ":27: region.2.where", "no cell's centre"),
        ("0.5 < x < 0.51", ":27: region.2.where", "no cell's centre"),
        ("0", ":27: region.2.where", "no cell's centre"),
        ("x > -1", ":21: region.1", "later regions hide"),
    ] {
        desk.write("odd.toml", edited(TUBE, "x^2 > 0.25", condition));
        for command in ["check odd.toml", "run odd.toml --format none --overwrite --quiet"] {
            let log = desk.ldcu(command).expect(0, &[&format!("warning: odd.toml{place}"), cause]);
            assert_eq!(log.matches("warning").count(), 1, "{log}");
        }
    }
    let log = desk.ldcu("check tube.toml --set region.2.where=0.5<x<0.52").expect(0, &[]);
    assert!(!log.contains("warning"), "one cell is enough: {log}");
}

#[test]
fn many_such_regions_get_a_short_warning() {
    let desk = Desk::new();
    let region = "[[region]]\nwhere = 'x > 2'\nfluid = 'air'\nrho = 1\np = 1\n";
    desk.write("many.toml", TUBE.to_owned() + &region.repeat(500));
    let log = desk.ldcu("check many.toml").expect(0, &["region.12.where", "490 more"]);
    assert_eq!(log.matches("warning").count(), 11);
}
