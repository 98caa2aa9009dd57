//! The limiter, the Ai-WENO weights, the predictor, each flux and whole steps, by back end and size.
//!
//! Each benchmark first checks its answer. Throughput is in cells or faces, and for a step in cells
//! times stages.

mod support;

use std::hint::black_box;

use approx::assert_relative_eq;
use criterion::{BenchmarkId, Criterion, Throughput};
use ldcu::{FaceFlux, Flux, FluxKind, Isa, Primitive, Scheme, rows};
use support::{Problem, back_ends, mean_square_density};

/// An empty row, which shows the fixed cost of a call, and a short one. Then rows in the first
/// level of the cache, and beyond the second. `c_examples/kernels.c` times the calls from C.
const LENGTHS: [usize; 4] = [0, 8, 256, 65_536];
/// The spacing of the samples of [`wave`].
const SPACING: f64 = 1e-2;

fn wave(place: f64) -> f64 {
    2.0 + (place * SPACING).sin()
}

fn samples(count: usize, of: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..count).map(|index| of(index as f64)).collect()
}

/// Times a kernel that reads `reach` cells to either side and is accurate to `order`.
fn reconstruction(
    criterion: &mut Criterion,
    name: &str,
    [reach, order]: [usize; 2],
    kernel: impl Fn(Isa, &[f64], &mut [f64], &mut [f64]) -> ldcu::Result<()>,
) {
    let mut group = criterion.benchmark_group(name);
    for (isa, count) in back_ends().flat_map(|isa| LENGTHS.map(|count| (isa, count))) {
        let cells = samples(count + 2 * reach, wave);
        let (mut low, mut high) = (vec![0.0; count], vec![0.0; count]);
        kernel(isa, &cells, &mut low, &mut high).unwrap();
        for (faces, shift) in [(&low, -0.5), (&high, 0.5)] {
            let exact = samples(count, |place| wave(place + reach as f64 + shift));
            assert_relative_eq!(faces[..], exact[..], epsilon = SPACING.powi(order as i32));
        }
        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(BenchmarkId::new(isa.name(), count), |bencher| {
            bencher.iter(|| kernel(isa, black_box(&cells), &mut low, &mut high).unwrap());
        });
    }
}

/// Times a flux in 2-D, with every field a little different on the two sides.
fn flux(criterion: &mut Criterion, name: &str, kind: FluxKind) {
    const JUMP: f64 = 1e-3;
    let mut group = criterion.benchmark_group(format!("flux/{name}"));
    for (isa, count) in back_ends().flat_map(|isa| LENGTHS.map(|count| (isa, count))) {
        let sides = [0.0, JUMP].map(|jump| samples(count, |place| wave(place) + jump));
        let speeds =
            sides.each_ref().map(|side| side.iter().map(|value| value - 2.0).collect::<Vec<_>>());
        let [left, right] = [0, 1].map(|side| Primitive::<&[f64], 2> {
            density: &sides[side],
            velocity: [&speeds[side], &speeds[1 - side]],
            pressure: &sides[side],
            energy_slope: &sides[1 - side],
            energy_offset: &sides[side],
        });
        let run = |outputs: &mut [Vec<f64>; 6]| {
            let [mass, x, y, energy, leftward, rightward] =
                outputs.each_mut().map(Vec::as_mut_slice);
            let faces =
                FaceFlux { flux: Flux { mass, momentum: [x, y], energy }, leftward, rightward };
            rows::flux(Some(isa), kind, black_box(left), right, faces).unwrap();
        };
        let mut outputs = [(); 6].map(|()| vec![0.0; count]);
        run(&mut outputs);
        let physical = samples(count, |place| wave(place) * (wave(place) - 2.0));
        assert_relative_eq!(outputs[0][..], physical[..], epsilon = 10.0 * JUMP);

        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(BenchmarkId::new(isa.name(), count), |bencher| {
            bencher.iter(|| run(&mut outputs))
        });
    }
}

/// Times the predictor in 1-D, on a density that the flow carries through half a cell.
fn predictor(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("predictor");
    for (isa, count) in back_ends().flat_map(|isa| LENGTHS.map(|count| (isa, count))) {
        let (density, ones) = (samples(count + 2, wave), vec![1.0; count + 2]);
        let run = |outputs: &mut [[Vec<f64>; 5]; 2]| {
            let cells = state([&density[..], &ones, &ones, &ones, &ones]);
            let faces =
                outputs.each_mut().map(|rows| state(rows.each_mut().map(Vec::as_mut_slice)));
            rows::predict(Some(isa), 2.0, 0.5, black_box(cells), None, faces).unwrap();
        };
        let mut outputs = [(); 2].map(|()| [(); 5].map(|()| vec![0.0; count]));
        run(&mut outputs);
        let exact = samples(count, |place| wave(place + 1.25));
        assert_relative_eq!(outputs[1][0][..], exact[..], epsilon = SPACING.powi(2));

        group.throughput(Throughput::Elements(count as u64));
        let name = BenchmarkId::new(isa.name(), count);
        group.bench_function(name, |bencher| bencher.iter(|| run(&mut outputs)));
    }
}

fn state<A>([density, u, pressure, energy_slope, energy_offset]: [A; 5]) -> Primitive<A, 1> {
    Primitive { density, velocity: [u], pressure, energy_slope, energy_offset }
}

/// Times steps of `cases/busy.toml`.
fn step(criterion: &mut Criterion, scheme: Scheme) {
    // What the baseline prints after ten steps on 64² cells. It has only these two schemes.
    let (expected, tolerance) = match scheme {
        Scheme::AiWeno => (1.019855413490, 1e-11),
        Scheme::LdPccu => (1.019865846544, 1e-11),
        _ => (1.019865846544, 1e-4),
    };
    let mut group = criterion.benchmark_group(format!("step/{}", scheme.name()));
    group.sample_size(10).sampling_mode(criterion::SamplingMode::Flat);
    for isa in back_ends() {
        let start = |side| Problem { isa, ..Problem::busy(&[side; 2], scheme) }.start().0;
        let mut solver = start(64);
        (0..10).for_each(|_| solver.step(0.2 / 64.0).unwrap());
        assert_relative_eq!(mean_square_density(&solver), expected, epsilon = tolerance);

        for side in [64, 256, 1024] {
            let mut solver = None;
            group.throughput(Throughput::Elements((scheme.stages() * side * side) as u64));
            group.bench_function(BenchmarkId::new(isa.name(), side), |bencher| {
                let solver = solver.get_or_insert_with(|| start(side));
                // Short steps keep the flow smooth however many are taken.
                bencher.iter(|| solver.step(1e-3 / side as f64).unwrap());
            });
        }
    }
}

fn main() {
    let seconds = std::time::Duration::from_secs_f64;
    let criterion = Criterion::default().warm_up_time(seconds(0.5)).measurement_time(seconds(1.5));
    let criterion = &mut criterion.configure_from_args();
    reconstruction(criterion, "limiter", [1, 2], |isa, cells, low, high| {
        rows::limit(Some(isa), 1.3, 0.5, cells, low, high)
    });
    reconstruction(criterion, "ai-weno", [2, 5], |isa, cells, low, high| {
        rows::interpolate(Some(isa), cells, low, high)
    });
    flux(criterion, "pccu", FluxKind::Pccu);
    flux(criterion, "ld-pccu", FluxKind::LdPccu);
    flux(criterion, "ld-pccu-moving", FluxKind::LdPccuMoving);
    flux(criterion, "hllc", FluxKind::Hllc);
    predictor(criterion);
    Scheme::KNOWN.iter().for_each(|&scheme| step(criterion, scheme));
    criterion.final_summary();
}
