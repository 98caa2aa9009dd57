//! The kernels of the release build keep their inlining and their vector width. A kernel that loses
//! either is many times slower, and still gives the right answer.

#![cfg(target_arch = "x86_64")]

use std::collections::BTreeMap;

use crate::site::Site;

/// All that a kernel may refer to: data, a copy, and the way out by a panic.
const HARMLESS: [&str; 8] =
    [".LCPI", ".rodata", ".data", "anon.", "memset", "memcpy", "panic", "_fail"];

/// The instructions of each function in the static library, and the symbols that it refers to.
fn disassembly() -> Option<BTreeMap<String, String>> {
    let listing =
        Site::new(&["objdump"])?.shell("objdump -dr --no-show-raw-insn prefix/lib/libldcu.a");
    let functions = listing.split("\n\n").filter_map(|function| {
        let (head, body) = function.split_once(">:\n")?;
        Some((head.rsplit_once('<')?.1.to_owned(), body.to_owned()))
    });
    Some(functions.collect())
}

/// Each function has a section of its own, so every call is among these.
fn symbols(body: &str) -> impl Iterator<Item = &str> {
    body.lines()
        .filter(|line| line.contains("R_X86_64"))
        .filter_map(|line| line.rsplit('\t').next())
}

/// How many additions, multiplications and divisions are on whole `registers`, and how many not.
fn arithmetic(body: &str, registers: &str) -> (usize, usize) {
    let operations = body.lines().filter_map(|line| {
        let (name, operands) = line.rsplit('\t').next()?.split_once(' ')?;
        let (operation, kind) = name.trim_start_matches('v').split_at_checked(3)?;
        let counts =
            ["add", "sub", "mul", "div"].contains(&operation) && ["pd", "sd"].contains(&kind);
        counts.then(|| kind == "pd" && operands.contains(registers))
    });
    operations.fold((0, 0), |(wide, narrow), is_wide| {
        (wide + usize::from(is_wide), narrow + usize::from(!is_wide))
    })
}

#[test]
fn kernels_are_inlined_and_as_wide_as_their_back_end() {
    let Some(functions) = disassembly() else { return };
    for name in functions.keys() {
        // An intrinsic becomes a function when something between it and its kernel is not inlined.
        assert!(!name.contains("core_arch") || !name.contains("_pd"), "{name} is not inlined");
        assert!(!name.contains("f64x4"), "{name} is not inlined");
    }
    for (entry, registers) in
        [("8portable3run", "%xmm"), ("4avx23run", "%ymm"), ("6avx5123run", "%zmm")]
    {
        let kernels: Vec<_> = functions.iter().filter(|(name, _)| name.contains(entry)).collect();
        let mut total = 0;
        for (name, body) in &kernels {
            let (wide, narrow) = arithmetic(body, registers);
            // A kernel may work out a few constants.
            assert!(narrow <= 4, "{name} has {narrow} narrow operations, and {wide} wide");
            for symbol in symbols(body) {
                assert!(HARMLESS.iter().any(|part| symbol.contains(part)), "{name} calls {symbol}");
            }
            total += wide;
        }
        assert!(kernels.iter().any(|(_, body)| symbols(body).any(|name| name.contains("panic"))));
        assert!(
            kernels.len() > 20 && total > 5000,
            "{entry}: {} kernels, {total} operations",
            kernels.len()
        );
    }
}
