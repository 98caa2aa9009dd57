//! The row kernels, against the reference and across back ends.

use std::array::from_fn;

use fastrand::Rng;
use ldcu::{ErrorKind, FaceFlux, Fluid, Flux, FluxKind, Isa, Primitive, State, rows};

use crate::reference::flux::{AntiDiffusion, central_upwind, hllc, path, physical_flux};
use crate::reference::one_step::{interface_flux, predict};
use crate::reference::reconstruction::{ai_weno_z, sbm_slope};
use crate::reference::{GAMMA, Vector, from_state};
use crate::support::back_ends;
use crate::support::cases::{AIR, LIQUID, between, within};
use crate::support::compare::{assert_below, assert_refused, distance};

const KINDS: [FluxKind; 4] =
    [FluxKind::Pccu, FluxKind::LdPccu, FluxKind::LdPccuMoving, FluxKind::Hllc];

/// Every back end gives the same numbers, which are the expected ones to rounding.
fn assert_kernel<const N: usize>(
    kernel: impl Fn(Option<Isa>) -> Vec<[f64; N]>,
    expected: &[[f64; N]],
) {
    let found = kernel(None);
    let bits = |rows: &[[f64; N]]| rows.iter().map(|row| row.map(f64::to_bits)).collect::<Vec<_>>();
    back_ends().for_each(|isa| assert_eq!(bits(&kernel(Some(isa))), bits(&found), "{isa:?}"));
    if !expected.is_empty() {
        assert_below(distance(&found, expected), 1e-12, format!("a row of {}", expected.len()));
    }
}

/// Noise, with runs of equal values.
fn noise(count: usize) -> Vec<f64> {
    let mut rng = Rng::with_seed(count as u64);
    (0..count).map(|_| between(&mut rng, -1.0, 2.0).max(0.0)).collect()
}

fn edges(
    count: usize,
    kernel: impl Fn(&mut [f64], &mut [f64]) -> ldcu::Result<()>,
) -> Vec<[f64; 2]> {
    let (mut low, mut high) = (vec![f64::NAN; count], vec![f64::NAN; count]);
    kernel(&mut low, &mut high).unwrap();
    low.into_iter().zip(high).map(Into::into).collect()
}

fn columns(row: &[Vector]) -> [Vec<f64>; 7] {
    from_fn(|m| row.iter().map(|v| v[m]).collect())
}

fn as_states<A, const D: usize>(
    [density, x, y, z, pressure, slope, offset]: [A; 7],
) -> Primitive<A, D> {
    let mut velocities = [x, y, z].into_iter();
    let velocity = from_fn(|_| velocities.next().unwrap());
    Primitive { density, velocity, pressure, energy_slope: slope, energy_offset: offset }
}

fn read<const D: usize>(columns: &[Vec<f64>; 7]) -> Primitive<&[f64], D> {
    as_states(columns.each_ref().map(Vec::as_slice))
}

fn as_fluxes<const D: usize>(out: &mut [Vec<f64>; 7]) -> FaceFlux<&mut [f64], D> {
    let [mass, x, y, z, energy, leftward, rightward] = out.each_mut().map(Vec::as_mut_slice);
    let mut momenta = [x, y, z].into_iter();
    let flux = Flux { mass, momentum: from_fn(|_| momenta.next().unwrap()), energy };
    FaceFlux { flux, leftward, rightward }
}

/// Runs a flux kernel into `out`: mass, three momenta, energy, leftward and rightward.
fn flux<const D: usize>(
    isa: Option<Isa>,
    kind: FluxKind,
    sides: [&[Vector]; 2],
    out: &mut [Vec<f64>; 7],
) -> ldcu::Result<()> {
    let [left, right] = sides.map(columns);
    rows::flux::<D>(isa, kind, read(&left), read(&right), as_fluxes(out))
}

/// The five fluxes, then the leftward and rightward speeds times the jump in Γ.
fn reference_flux(kind: FluxKind, left: Vector, right: Vector) -> [f64; 7] {
    let anti_diffusion = match kind {
        FluxKind::Pccu => AntiDiffusion::KurganovLin,
        FluxKind::LdPccu => AntiDiffusion::Fixed,
        FluxKind::LdPccuMoving => AntiDiffusion::Moving,
        _ => {
            let ([a, b, c, d, e, ..], contact) = hllc(left, right);
            let jump = right[GAMMA] - left[GAMMA];
            return [a, b, c, d, e, contact.min(0.0) * jump, contact.max(0.0) * jump];
        }
    };
    let [a, b, c, d, e, k, _] = central_upwind(anti_diffusion, left, right);
    let half_path = path(anti_diffusion, left, right)[GAMMA] / 2.0;
    let [below, above] = [left, right].map(|side| physical_flux(side)[GAMMA]);
    [a, b, c, d, e, k - half_path - below, above - k - half_path]
}

/// Subsonic and supersonic states of two fluids.
fn random_row(rng: &mut Rng, dimensions: usize, count: usize) -> Vec<Vector> {
    let state = |_| {
        let velocity = within(dimensions, [3.0, 1.0, 1.0].map(|most| between(rng, -most, most)));
        let (density, pressure) = (between(rng, 0.5, 2.0), between(rng, 0.5, 2.0));
        from_state(&State::new(density, velocity, pressure, if rng.bool() { AIR } else { LIQUID }))
    };
    (0..count).map(state).collect()
}

fn assert_fluxes<const D: usize>() {
    let mut rng = Rng::with_seed(4);
    for (count, kind) in (0..=35).flat_map(|count| KINDS.map(|kind| (count, kind))) {
        let [left, right] = [(); 2].map(|()| random_row(&mut rng, D, count));
        let kernel = |isa| {
            let mut out = from_fn(|_| vec![0.0; count]);
            flux::<D>(isa, kind, [&left, &right], &mut out).unwrap();
            let factor = |j: usize, m| if m < 5 { 1.0 } else { right[j][GAMMA] - left[j][GAMMA] };
            (0..count).map(|j| from_fn(|m| out[m][j] * factor(j, m))).collect()
        };
        let expected: Vec<_> =
            (0..count).map(|j| reference_flux(kind, left[j], right[j])).collect();
        assert_kernel(kernel, &expected);
    }
}

#[test]
fn the_limiter_matches_the_reference_at_every_length() {
    for count in 0..=35 {
        for (theta, tau) in [(1.3, 0.5), (1.3, -0.5), (2.0, -1.0), (1.0, 1.0)] {
            let cells = noise(count + 2);
            let faces = |&three: &[f64; 3]| {
                [-0.5, 0.5].map(|x| three[1] + x * sbm_slope(theta, tau, three))
            };
            let expected: Vec<_> =
                cells.windows(3).map(|run| faces(run.try_into().unwrap())).collect();
            let kernel =
                |isa| edges(count, |low, high| rows::limit(isa, theta, tau, &cells, low, high));
            assert_kernel(kernel, &expected);
        }
    }
}

#[test]
fn the_interpolation_matches_the_reference_at_every_length() {
    for count in 0..=35 {
        let cells = noise(count + 4);
        let faces = |run: &[f64]| [from_fn(|l| run[4 - l]), from_fn(|l| run[l])].map(ai_weno_z);
        let expected: Vec<_> = cells.windows(5).map(faces).collect();
        let kernel = |isa| edges(count, |low, high| rows::interpolate(isa, &cells, low, high));
        assert_kernel(kernel, &expected);
    }
}

/// The floor of the smoothness indicators, which the kernel takes in a cheaper form than the paper,
/// shows where small steps lie next to large ones.
#[test]
fn the_interpolation_matches_the_reference_next_to_nearly_level_cells() {
    let mut rng = Rng::with_seed(8);
    let steps = (0..100_000).map(|_| between(&mut rng, -1.0, 1.0) * 10f64.powi(-rng.i32(0..10)));
    let cells: Vec<f64> = steps
        .scan(0.0, |sum, step| {
            *sum += step;
            Some(*sum)
        })
        .collect();
    let found = edges(cells.len() - 4, |low, high| rows::interpolate(None, &cells, low, high));
    for (run, [_, high]) in cells.windows(5).zip(found) {
        assert_below(high - ai_weno_z(from_fn(|l| run[l])), 1e-11, format!("{run:?}"));
    }
}

#[test]
fn the_interpolation_does_not_depend_on_the_scale() {
    let cells = noise(44);
    let scaled = |factor: f64| {
        let cells: Vec<_> = cells.iter().map(|cell| cell * factor).collect();
        let faces = edges(40, |low, high| rows::interpolate(None, &cells, low, high));
        faces.iter().map(|pair| pair.map(|face| face / factor)).collect::<Vec<_>>()
    };
    for factor in [1e-100, 1e-10, 1e12, 1e100] {
        assert_below(distance(&scaled(factor), &scaled(1.0)), 1e-13, factor);
    }
}

#[test]
fn every_flux_matches_the_reference_at_every_length() {
    assert_fluxes::<1>();
    assert_fluxes::<2>();
    assert_fluxes::<3>();
}

#[test]
fn the_interface_flux_matches_the_reference_at_every_length() {
    let mut rng = Rng::with_seed(9);
    for count in 0..=35 {
        let [cells, left, right] = [1, 0, 0].map(|more| random_row(&mut rng, 3, count + more));
        let kernel = |isa| {
            let (all, mut out) =
                ([&cells, &left, &right].map(|row| columns(row)), from_fn(|_| vec![0.0; count]));
            let [cells, left, right] = all.each_ref().map(read::<3>);
            rows::interface_flux(isa, cells, left, right, as_fluxes(&mut out)).unwrap();
            (0..count).map(|j| from_fn(|m| out[m][j])).collect()
        };
        let expected = (0..count).map(|j| {
            let ([a, b, c, d, e, ..], contact) =
                interface_flux([cells[j], cells[j + 1]], left[j], right[j]);
            [a, b, c, d, e, contact.min(0.0), contact.max(0.0)]
        });
        assert_kernel(kernel, &expected.collect::<Vec<_>>());
    }
}

/// The densities span enough for steep cells, films and the cap, and the pressures for shocks.
#[test]
fn the_predictor_matches_the_reference_at_every_length_under_both_mixtures() {
    let mut rng = Rng::with_seed(10);
    for (count, fluids) in (0..=35).flat_map(|count| [(count, None), (count, Some([AIR, LIQUID]))])
    {
        let [mut cells, others] = [(); 2].map(|()| random_row(&mut rng, 3, count + 2));
        for (cell, other) in cells.iter_mut().zip(others) {
            let part = rng.f64();
            (cell[0], cell[4]) = (cell[0].powi(3), cell[4].powi(2));
            [5, 6].into_iter().for_each(|m| cell[m] += part * (other[m] - cell[m]));
        }
        let band: Vec<f64> = cells.iter().map(|_| rng.bool().into()).collect();
        let kernel = |isa| {
            let (all, mut out) = (columns(&cells), [(); 2].map(|()| from_fn(|_| vec![0.0; count])));
            let faces =
                out.each_mut().map(|side| as_states(side.each_mut().map(Vec::as_mut_slice)));
            let (cells, band) = (read::<3>(&all), Some(&band[..]));
            match fluids {
                Some(fluids) => {
                    rows::predict_in_equilibrium(isa, 2.0, 0.15, fluids, cells, band, faces)
                }
                None => rows::predict(isa, 2.0, 0.15, cells, band, faces),
            }
            .unwrap();
            (0..2 * count).map(|j| from_fn(|m| out[j % 2][m][j / 2])).collect()
        };
        let expected = (0..count)
            .flat_map(|j| predict(2.0, fluids, 0.15, from_fn(|l| cells[j + l]), band[j + 1] > 0.0));
        assert_kernel(kernel, &expected.collect::<Vec<_>>());
    }
}

/// The paper's q^E is 0/0 there.
#[test]
fn a_supersonic_face_takes_the_upwind_flux_at_any_ratio_of_densities() {
    let mut rng = Rng::with_seed(5);
    for (kind, sign) in KINDS.into_iter().flat_map(|kind| [(kind, 1.0), (kind, -1.0)]) {
        let mut state = |_| {
            let velocity = [sign * between(&mut rng, 9.0, 12.0), rng.f64(), -rng.f64()];
            let (density, gamma) = (10f64.powf(between(&mut rng, -5.0, 5.0)), 1.1 + rng.f64());
            from_state(&State::new(density, velocity, density, Fluid::new(gamma, density)))
        };
        let [left, right] = [(); 2].map(|()| (0..500).map(&mut state).collect::<Vec<_>>());
        let mut out = from_fn(|_| vec![0.0; 500]);
        flux::<3>(None, kind, [&left, &right], &mut out).unwrap();
        for (face, &upwind) in if sign > 0.0 { &left } else { &right }.iter().enumerate() {
            let expected = physical_flux(upwind);
            for m in 0..5 {
                assert_below(
                    (out[m][face] - expected[m]) / expected[4],
                    1e-14,
                    format!("{kind:?}"),
                );
            }
        }
    }
}

#[test]
fn bad_rows_are_refused_and_nothing_is_written() {
    let (cells, mut low, mut high) = (noise(9), [7.0; 7], [7.0; 7]);
    assert!(
        rows::limit(None, 2.5, 0.5, &cells, &mut low, &mut high)
            .unwrap_err()
            .message()
            .contains("theta")
    );
    assert_refused(
        rows::limit(None, 1.3, 0.5, &cells, &mut low, &mut high[1..]),
        ErrorKind::Argument,
        "",
    );
    assert_refused(rows::limit(None, 1.3, 0.5, &[], &mut low, &mut high), ErrorKind::Argument, "");
    assert_refused(rows::interpolate(None, &cells, &mut low, &mut high), ErrorKind::Argument, "");
    let holed = [&cells[..8], &[f64::NAN]].concat();
    assert_refused(
        rows::limit(None, 1.3, 0.5, &holed, &mut low, &mut high),
        ErrorKind::Argument,
        "cells[8]",
    );
    assert_eq!([low, high], [[7.0; 7]; 2]);

    let good = random_row(&mut Rng::with_seed(5), 3, 21);
    let mut out = from_fn(|_| vec![7.0; 21]);
    let negative = [0, 4, 5, 6].map(|m| (m, -100.0));
    let not_finite = (0..7).flat_map(|m| [(m, f64::NAN), (m, f64::INFINITY)]);
    for (field, value) in not_finite.chain(negative) {
        let mut bad = good.clone();
        bad[19][field] = value;
        for sides in [[&good[..], &bad], [&bad, &good]] {
            assert_refused(
                flux::<3>(None, FluxKind::Pccu, sides, &mut out),
                ErrorKind::State,
                "19",
            );
        }
    }
    assert_refused(
        flux::<3>(None, FluxKind::Pccu, [&good, &good[1..]], &mut out),
        ErrorKind::Argument,
        "",
    );
    assert!(out.iter().flatten().all(|&value| value == 7.0));
}
