//! Numbers as people read them. Files get exact ones instead.

use ldcu::{Config, Mixture};

/// A number to at most so many significant digits.
pub fn rounded(number: f64, digits: usize) -> String {
    let rounded = format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

pub fn time(time: f64) -> String {
    format!("t = {}", rounded(time, 6))
}

pub fn bytes(count: u64) -> String {
    const UNITS: [&str; 7] = ["bytes", "kB", "MB", "GB", "TB", "PB", "EB"];
    let power = count.max(1).ilog(1000);
    format!("{} {}", rounded(count as f64 / 1000_u64.pow(power) as f64, 3), UNITS[power as usize])
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..120.0 => format!("{seconds:.1} s"),
        ..7200.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{} h", rounded(seconds / 3600.0, 2)),
    }
}

/// The scheme and the grid, as in "ld-pccu, 600 × 150 cells".
pub fn method(config: &Config) -> String {
    let counts: Vec<_> = config.cells[..config.dimensions].iter().map(usize::to_string).collect();
    let geometry = match config.geometry {
        ldcu::Geometry::Planar => String::new(),
        curved => format!(", {}", curved.name()),
    };
    let is_stretched = config.faces.iter().any(|faces| !faces.is_empty());
    let cells = if is_stretched { "stretched cells" } else { "cells" };
    let mixture = if config.mixture == Mixture::Frozen { "" } else { ", in equilibrium" };
    format!("{}, {} {cells}{geometry}{mixture}", config.scheme.name(), counts.join(" × "))
}
