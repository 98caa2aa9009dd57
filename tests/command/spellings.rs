//! A file as people save and type it gives the result of the clean one.

use crate::support::{Desk, TUBE, edited};

/// With the keys of open boundaries, maps, scalars, blends and mixtures.
const DUCT: &str = r#"[grid]
x = [0, 1]
y = [0, 0.5]
cells = [12, 8]
x_map = "s*(1 + s)/2"
y_map = { fine = [0, 0.1], share = 0.4 }

[boundary]
x.high = { kind = "outlet", p = 1e5 }
y = "far"

[[boundary.x.low]]
kind = "wall"

[[boundary.x.low]]
where = "y < 0.2"
kind = "inlet"
fluid = "air"
rho = 1.2
u = "10*sin(9000*t)"
scalars = { dye = 1 }

[scheme]
name = "ld-hancock"

[physics]
mixture = "equilibrium"
fractions = true

[time]
end = 2e-4
every = 1e-4

[fluid.air]
gamma = 1.4

[fluid.water]
gamma = 4.4
pi_inf = 6e8

[scalar.dye]
bounds = [0, 2]

[[region]]
fluid = { air = "1 - x/2", water = "rest" }
rho = { air = 1.2, water = 1000 }
p = 1e5
"#;

#[track_caller]
fn assert_read_as(clean: &str, files: impl IntoIterator<Item = Vec<u8>>) {
    let desk = Desk::new();
    desk.write("tube.toml", clean);
    desk.run("tube.toml --format csv --out clean");
    for file in files {
        desk.write("tube.toml", file);
        desk.run("tube.toml --format csv --out saved --overwrite");
        desk.assert_same_results("clean", "saved");
    }
}

#[test]
fn any_encoding_gives_the_same_result() {
    [TUBE, DUCT].into_iter().for_each(assert_read_in_any_encoding);
}

fn assert_read_in_any_encoding(clean: &str) {
    let text = format!("# Café at 20 °C\n{clean}");
    let latin1 = text.chars().map(|character| character as u8).collect();
    let unicode = [text.clone(), format!("\u{feff}{text}")].into_iter().flat_map(|text| {
        [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ]
    });
    assert_read_as(clean, unicode.chain([latin1]));
}

#[test]
fn any_line_end_or_space_gives_the_same_result() {
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", " \t\n\t"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        (" = ", "="),
    ];
    for clean in [TUBE, DUCT] {
        let files = changes.map(|(old, new)| clean.replace(old, new)).into_iter();
        let ends = [clean.trim_end().into(), format!("{clean}\x1a")];
        assert_read_as(clean, files.chain(ends).map(Vec::from));
    }
}

#[test]
fn any_spelling_of_a_name_or_a_number_gives_the_same_result() {
    let changes = [
        ("wall", "Wall"),
        ("ld-pccu", "LD PCCU"),
        ("ld-pccu", "ld_pccu"),
        ("\"air\"", "' Air '"),
        ("x^2", "x**2"),
        ("x^2", "(0 – x)^2"),
        ("ld-pccu", "ld–pccu"),
        ("0.125", "\"1.25d-1\""),
        ("p = 1", "p = \"1.0D0\""),
        ("0.25", ".25"),
        ("[40]", "40"),
        ("[40]", "[4e1]"),
        ("[0, 1]", "[0,1]"),
        ("[0.05, 0.1]", "[0.1,0.05,0.1,0,7,8.5]"),
        ("[0.05, 0.1]", "[0.05]\n'Every ' = \"1.0D−1\""),
        ("[0.05, 0.1]", "[0.05]\nEVERY\u{a0}=\t'1/10'"),
        ("x^2 > 0.25", "−x ≤ −0.5"),
    ];
    let files = changes.map(|(old, new)| edited(TUBE, old, new)).into_iter();
    assert_read_as(TUBE, files.chain([TUBE.to_uppercase()]).map(Vec::from));
}

#[test]
fn boundaries_maps_scalars_and_blends_take_any_spelling_too() {
    let changes = [
        ("x_map", "X-Map"),
        ("fine", "Fine"),
        ("0.4", "\"4d-1\""),
        ("(1 + s)", "(1 – −S)"),
        ("\"outlet\"", "' Outlet '"),
        ("far", "Far"),
        ("inlet", "INLET"),
        ("9000*t", "9D3*T"),
        ("{ dye", "{ Dye"),
        ("ld-hancock", "LD Hancock"),
        ("equilibrium", "Equilibrium"),
        ("[0, 2]", "[0,2]"),
        ("{ air", "{ Air"),
        ("rest", "Rest"),
    ];
    assert_read_as(DUCT, changes.map(|(old, new)| edited(DUCT, old, new).into()));
}
