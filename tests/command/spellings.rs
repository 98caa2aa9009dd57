//! A file as people save and type it gives the result of the clean one.

use crate::support::{Desk, TUBE, edited};

#[track_caller]
fn assert_read_as_clean(files: impl IntoIterator<Item = Vec<u8>>) {
    let desk = Desk::new();
    desk.run("tube.toml --format csv --out clean");
    for file in files {
        desk.write("tube.toml", file);
        desk.run("tube.toml --format csv --out saved --overwrite");
        desk.assert_same_results("clean", "saved");
    }
}

#[test]
fn any_encoding_gives_the_same_result() {
    let text = format!("# Café at 20 °C\n{TUBE}");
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
    assert_read_as_clean(unicode.chain([latin1]));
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
    let files = changes.map(|(old, new)| TUBE.replace(old, new)).into_iter();
    assert_read_as_clean(
        files.chain([TUBE.trim_end().into(), format!("{TUBE}\x1a")]).map(Vec::from),
    );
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
    assert_read_as_clean(files.chain([TUBE.to_uppercase()]).map(Vec::from));
}
