//! Stretched grids.

use crate::support::{Desk, gas};
use approx::assert_relative_eq;

#[test]
fn tables_probes_and_totals_follow_a_map() {
    let desk = Desk::new();
    desk.write("map.toml", gas("x = [1, 17], cells = 4, X-Map = 's^2'", "rho = 'x', p = 1"));
    desk.run("map.toml --end 0 --format csv,vti --set probe.a.at=4.9 --out run");
    assert_eq!(desk.table("run/frame-0000.csv").column("x"), [1.5, 3.5, 7.5, 13.5]);
    assert_eq!(desk.table("run/probes.csv").column("rho_a"), [3.5]);
    assert_eq!(desk.summary("run")["totals"]["end"]["mass"], 144.0);
    assert!(desk.text("run/frames.pvd").contains("frame-0000.vtr"));
    desk.ldcu("check map.toml").expect(0, &["1 to 7 along x"]);
}

#[test]
fn a_fine_part_has_its_share_of_equal_cells_and_the_rest_grow_gently() {
    let desk = Desk::new();
    let centres = |fine: &str| {
        let grid = format!("x = [-20, 20], cells = 200, x_map = {{ fine = {fine}, share = 0.4 }}");
        desk.write("fine.toml", gas(&grid, "rho = 1, p = 1"));
        desk.run("fine.toml --end 0 --format csv --out run --overwrite");
        desk.table("run/frame-0000.csv").column("x")
    };
    // The first grows fastest, toward exp(k/200) with asinh(3.8 k) = 0.3 k, which is 1.0833.
    for (low, high) in [(-1.0, 1.0), (-20.0, -18.0), (15.0, 17.0)] {
        for three in centres(&format!("[{low}, {high}]")).windows(3) {
            let [behind, ahead] = [three[1] - three[0], three[2] - three[1]];
            assert!(behind > 0.025 - 1e-12 && (ahead / behind - 1.0).abs() < 0.084, "{three:?}");
            // A cell that straddles an end of the fine part is a little wider.
            if low + 0.0125 < three[0] && three[1] < high - 0.0125 {
                assert_relative_eq!(behind, 0.025, epsilon = 1e-12);
            }
        }
    }
    let symmetric = centres("[-1, 1]");
    assert!(symmetric.iter().zip(symmetric.iter().rev()).all(|(a, b)| *a == -b));
}
