//! How large a case may be. Each limit is far above any real case; `docs/case-files.md` states
//! them.

pub const MAX_FILE_BYTES: usize = 8 << 20;
pub const MAX_EXPRESSION_DEPTH: usize = 100;
pub const MAX_REGIONS: usize = 100_000;
pub const MAX_PATCHES: usize = 1_000;
pub const MAX_OUTPUTS: usize = 100_000;
pub const MAX_PROBES: usize = 1_000;
pub const MAX_CELLS: u64 = 1_000_000_000_000;
pub const MAX_STRETCHED_CELLS: usize = 10_000_000;
pub const MAX_STEPS: f64 = 1e12;
pub const MAX_NAME_CHARACTERS: usize = 200;
pub const PICTURE_PIXELS: std::ops::RangeInclusive<usize> = 200..=8_000;
