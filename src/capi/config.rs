//! The configuration as a plain struct that can grow.

use core::ffi::{c_char, c_int};
use core::mem::{MaybeUninit, offset_of};
use core::ptr;

use super::pointers::{self, Choices, choices, size};
use super::status::{ldcu_error, without_solver};
use super::values::{SIDES, ldcu_box, ldcu_fluid, ldcu_state};
use crate::error::{Error, Result, ensure, error};
use crate::{Boundary, Config, Fluid, Geometry, Inlet, Isa, Mixture, Projection, Scheme, State};

/// The most fluids that a configuration can declare.
pub const LDCU_MAX_FLUIDS: usize = 16;
/// The most interfaces that a configuration can name.
pub const LDCU_MAX_INTERFACES: usize = 32;
/// The most passive scalars.
pub const LDCU_MAX_SCALARS: usize = 32;

/// Scheme: path-conservative central-upwind, second order.
pub const LDCU_PCCU: c_int = 201;
/// Scheme: the same with low dissipation, second order.
pub const LDCU_LD_PCCU: c_int = 202;
/// Scheme: the low-dissipation flux with Ai-WENO interpolation, fifth order.
pub const LDCU_AI_WENO: c_int = 203;
/// Scheme: MUSCL-Hancock with Strang splitting and the low-dissipation flux, second order. It has
/// no dU/dt.
pub const LDCU_LD_HANCOCK: c_int = 204;

/// Projection: the subcell jump of the low-dissipation flux stays at the face.
pub const LDCU_FIXED: c_int = 301;
/// Projection: the jump moves with the contact.
pub const LDCU_MOVING: c_int = 302;

/// Geometry: Cartesian.
pub const LDCU_PLANAR: c_int = 401;
/// Geometry: 2-D, about the x axis; y is the radius.
pub const LDCU_AXISYMMETRIC: c_int = 402;
/// Geometry: 1-D; x is the radius.
pub const LDCU_SPHERICAL: c_int = 403;

/// Boundary: zero gradient. The ghost cells copy the last cell.
pub const LDCU_FREE: c_int = 501;
/// Boundary: a slip wall, a plane of symmetry, or the axis.
pub const LDCU_WALL: c_int = 502;
/// Boundary: periodic. The opposite boundary must be so too.
pub const LDCU_PERIODIC: c_int = 503;
/// Boundary: a Dirichlet condition. The ghost cells hold the boundary's `inflow` state.
pub const LDCU_INFLOW: c_int = 504;
/// Boundary: the host fills the ghost cells. See `ldcu_poll`.
pub const LDCU_HOST: c_int = 505;
/// Boundary: a non-reflecting far field. Waves leave, and what enters is the state that each cell
/// on the boundary had at the first step or rate. This kind and the next four are the open
/// boundaries. See `ldcu_set_side`.
pub const LDCU_FAR: c_int = 506;
/// Boundary: a partially reflecting outlet (Poinsot-Lele). Waves leave, and a steady flow settles
/// at the pressure of the boundary's `inflow`.
pub const LDCU_OUTLET: c_int = 507;
/// Boundary: a subsonic velocity inlet. The boundary's `inflow` state is held, as by a piston, but
/// its pressure comes from inside. A step refuses one that is supersonic.
pub const LDCU_INLET: c_int = 508;
/// Boundary: a wall, until the host sets the conditions of its faces.
pub const LDCU_PATCHED: c_int = 509;
/// Boundary: the faces hold the static pressure of the boundary's `inflow`, unless the flow through
/// them is choked or supersonic. It reflects all sound.
pub const LDCU_PRESSURE: c_int = 510;

/// Mixture: the five-equation model of Allaire. Compression keeps the volume fractions.
pub const LDCU_FROZEN: c_int = 901;
/// Mixture: the five-equation model of Kapila. Each fluid yields by its own stiffness, at a common
/// pressure. It needs exactly two declared fluids, and has no dU/dt.
pub const LDCU_EQUILIBRIUM: c_int = 902;

/// Instruction set: the widest that this CPU has. All give the same bits.
pub const LDCU_ISA_BEST: c_int = 0;
/// Instruction set: what every CPU of the target has.
pub const LDCU_ISA_PORTABLE: c_int = 601;
/// Instruction set: AVX2.
pub const LDCU_ISA_AVX2: c_int = 602;
/// Instruction set: AVX-512 F and DQ.
pub const LDCU_ISA_AVX512: c_int = 603;

const SCHEMES: Choices<Scheme> = choices![
    LDCU_PCCU => Scheme::Pccu,
    LDCU_LD_PCCU => Scheme::LdPccu,
    LDCU_AI_WENO => Scheme::AiWeno,
    LDCU_LD_HANCOCK => Scheme::LdHancock,
];
const PROJECTIONS: Choices<Projection> =
    choices![LDCU_FIXED => Projection::Fixed, LDCU_MOVING => Projection::Moving];
const GEOMETRIES: Choices<Geometry> = choices![
    LDCU_PLANAR => Geometry::Planar,
    LDCU_AXISYMMETRIC => Geometry::Axisymmetric,
    LDCU_SPHERICAL => Geometry::Spherical,
];
const MIXTURES: Choices<Mixture> =
    choices![LDCU_FROZEN => Mixture::Frozen, LDCU_EQUILIBRIUM => Mixture::Equilibrium];
pub(super) const BOUNDARIES: Choices<fn(ldcu_state) -> Boundary> = choices![
    LDCU_FREE => |_| Boundary::Free,
    LDCU_WALL => |_| Boundary::Wall,
    LDCU_PERIODIC => |_| Boundary::Periodic,
    LDCU_INFLOW => |state| Boundary::Inflow(state.into()),
    LDCU_HOST => |_| Boundary::Host,
    LDCU_FAR => |_| Boundary::Far,
    LDCU_OUTLET => |state| Boundary::Outlet(state.pressure),
    LDCU_INLET => |state| {
        let State { density, velocity, fluid, .. } = state.into();
        Boundary::Inlet(Inlet { density, velocity, fluid })
    },
    LDCU_PATCHED => |_| Boundary::Patched,
    LDCU_PRESSURE => |state| Boundary::Pressure(state.pressure),
];
pub(super) const ISAS: Choices<Option<Isa>> = choices![
    LDCU_ISA_BEST => None,
    LDCU_ISA_PORTABLE => Some(Isa::Portable),
    LDCU_ISA_AVX2 => Some(Isa::Avx2),
    LDCU_ISA_AVX512 => Some(Isa::Avx512),
];

/// What to solve, and how. Fill it with `ldcu_defaults`, then set `dimensions`, `cells`, `low`,
/// `high` and whatever else differs. Entries for an axis that the grid lacks are not read, but
/// for those of `gravity`, which must be 0. Every number is 8 bytes wide, so there is no padding.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ldcu_config {
    /// The size of this struct in the host's header. `ldcu_defaults` sets it. Members beyond it
    /// are not read and take their defaults.
    pub struct_bytes: i64,
    /// 1, 2 or 3.
    pub dimensions: i64,
    /// The number of cells of the whole grid along x, y and z, without ghost cells.
    pub cells: [i64; 3],
    /// Where the whole grid starts: the low face of its first cell. Default 0.
    pub low: [f64; 3],
    /// Where the whole grid ends: the high face of its last cell. Default 1.
    pub high: [f64; 3],
    /// `LDCU_PLANAR` (default), `LDCU_AXISYMMETRIC` or `LDCU_SPHERICAL`.
    pub geometry: i64,
    /// The boundary condition on each side of the whole grid, from `LDCU_X_LOW` on: `LDCU_FREE`
    /// (default), `LDCU_WALL`, `LDCU_PERIODIC`, `LDCU_INFLOW`, `LDCU_HOST`, `LDCU_FAR`,
    /// `LDCU_OUTLET`, `LDCU_INLET`, `LDCU_PATCHED` or `LDCU_PRESSURE`.
    pub boundary: [i64; 6],
    /// The state beyond each boundary that is `LDCU_INFLOW`. `LDCU_OUTLET` and `LDCU_PRESSURE` read
    /// only the pressure, and `LDCU_INLET` all but that.
    pub inflow: [ldcu_state; 6],
    /// The acceleration of gravity along x, y and z. Default 0.
    pub gravity: [f64; 3],
    /// `LDCU_PCCU`, `LDCU_LD_PCCU` (default), `LDCU_AI_WENO` or `LDCU_LD_HANCOCK`.
    pub scheme: i64,
    /// `LDCU_MOVING` (default) or `LDCU_FIXED`. It does not affect `LDCU_PCCU`.
    pub projection: i64,
    /// 1 makes `LDCU_AI_WENO` second order near interfaces. Default 0.
    pub hybrid: i64,
    /// The a-posteriori (MOOD) fallback. 1 (default) redoes at a lower order what would leave a
    /// cell inadmissible, and stays conservative. With 0, such a step fails.
    pub guard: i64,
    /// The Courant number of a stable step, up to 1. The default, 0, is 0.45, 0.3 in 3-D, and 0.9
    /// for `LDCU_LD_HANCOCK`, which takes 0.4 with `LDCU_EQUILIBRIUM` in 3-D.
    pub cfl: f64,
    /// The limiter's theta, from 1 to 2. Left as it is, it stands for 1.3, and for 2 under
    /// `LDCU_LD_HANCOCK`. Any value that the host gives is kept, 1.3 too.
    pub theta: f64,
    /// The limiter's tau at interfaces, from -1 to 1; below 0 it sharpens them. Default -0.5.
    /// It does not affect `LDCU_LD_HANCOCK`.
    pub tau: f64,
    /// How many of `fluids` are set. Default 0.
    pub fluid_count: i64,
    /// The fluids whose interfaces are kept sharp. Cells may hold others too, and mixtures.
    pub fluids: [ldcu_fluid; LDCU_MAX_FLUIDS],
    /// How many of `interfaces` are set. The default, -1, pairs the fluids that are next to each
    /// other in order of gamma.
    pub interface_count: i64,
    /// The pairs of fluids that meet, as indices into `fluids`.
    pub interfaces: [[i64; 2]; LDCU_MAX_INTERFACES],
    /// The part of the whole grid that this solver holds. The default, all 0, means all of it.
    /// Along an axis that is split, a block needs at least `ldcu_ghost_width` cells.
    pub block: ldcu_box,
    /// How many threads share a step, the caller's included. They start at creation and sleep
    /// between calls. Default 1.
    pub threads: i64,
    /// `LDCU_ISA_BEST` (default) or another `LDCU_ISA_*`.
    pub isa: i64,
    /// 1 records what `ldcu_get_boundary_flux` reads. Default 0.
    pub boundary_flux: i64,
    /// 1 records what `ldcu_get_mass_flux` reads. Default 0.
    pub mass_flux: i64,
    /// `LDCU_FROZEN` (default) or `LDCU_EQUILIBRIUM`.
    pub mixture: i64,
    /// How many passive scalars there are. Default 0.
    pub scalar_count: i64,
    /// The least and the greatest value of each scalar, which may be infinite. Default 0 and 1.
    pub scalar_bounds: [[f64; 2]; LDCU_MAX_SCALARS],
    /// For a stretched axis, the `cells + 1` rising faces of the whole grid, which take the place
    /// of its `low` and `high`. Creation copies them. The default, NULL, is a uniform axis.
    pub faces: [*const f64; 3],
    /// How many of the scalars, the last ones, are mass fractions of the `fluids`. They cross an
    /// interface in the mixture that the flow carries there, and so agree with gamma and `pi_inf`.
    /// Default 0.
    pub mass_fraction_count: i64,
}

impl ldcu_config {
    pub(super) fn defaults() -> Self {
        let config = Config::new(&[1], &[[0.0, 1.0]]);
        Self {
            struct_bytes: 0,
            dimensions: 0,
            cells: [0; 3],
            low: [0.0; 3],
            high: [1.0; 3],
            geometry: GEOMETRIES.encode(config.geometry).into(),
            boundary: [LDCU_FREE.into(); 6],
            inflow: Default::default(),
            gravity: config.gravity,
            scheme: SCHEMES.encode(config.scheme).into(),
            projection: PROJECTIONS.encode(config.projection).into(),
            hybrid: config.hybrid.into(),
            guard: config.guard.into(),
            cfl: 0.0,
            theta: config.theta,
            tau: config.tau,
            fluid_count: 0,
            fluids: Default::default(),
            interface_count: -1,
            interfaces: Default::default(),
            block: ldcu_box::default(),
            threads: config.threads as i64,
            isa: ISAS.encode(config.isa).into(),
            boundary_flux: config.boundary_flux.into(),
            mass_flux: config.mass_flux.into(),
            mixture: MIXTURES.encode(config.mixture).into(),
            scalar_count: 0,
            scalar_bounds: [[0.0, 1.0]; _],
            faces: [ptr::null(); 3],
            mass_fraction_count: 0,
        }
    }

    /// Refuses a size that no header up to this one can have. The grid is the least that works.
    fn known_size(bytes: i64, name: &str) -> Result<usize> {
        let (least, most) = (offset_of!(Self, geometry) as i64, size_of::<Self>() as i64);
        ensure!(
            bytes >= least && bytes % align_of::<Self>() as i64 == 0,
            Argument,
            "{name} is {bytes}, which is not the size of an ldcu_config: \
             start with ldcu_defaults(&config, sizeof config, NULL)"
        );
        ensure!(
            bytes <= most,
            Unsupported,
            "{name} is {bytes}, but an ldcu_config has {most} bytes in version {}: \
             the header is newer than the library, or ldcu_defaults was not called",
            crate::VERSION
        );
        Ok(bytes as usize)
    }

    /// # Safety
    ///
    /// Each of `faces` is null, or as long as its comment says.
    unsafe fn interpret<'a>(
        &'a self,
        fluids: &'a mut [Fluid; LDCU_MAX_FLUIDS],
        interfaces: &'a mut [[usize; 2]; LDCU_MAX_INTERFACES],
    ) -> Result<Config<'a>> {
        let dimensions = within(self.dimensions, 1, 3, "dimensions")?;
        let mut cells = [1; 3];
        for (axis, count) in cells.iter_mut().enumerate().take(dimensions) {
            *count = size(self.cells[axis], format_args!("cells[{axis}]"))?;
        }
        let bounds = [0, 1, 2].map(|axis| [self.low[axis], self.high[axis]]);
        let mut config = Config::new(&cells[..dimensions], &bounds[..dimensions]);
        for (at, &(_, name, (axis, side))) in SIDES.0[..2 * dimensions].iter().enumerate() {
            let kind = BOUNDARIES.decode(self.boundary[at], format_args!("boundary[{name}]"))?;
            config.boundary[axis][side as usize] = kind(self.inflow[at]);
        }
        if self.block != ldcu_box::default() {
            config.block = Some(self.block.to_block(dimensions, "block")?);
        }

        *fluids = self.fluids.map(|fluid| Fluid::new(fluid.gamma, fluid.pi_inf));
        config.fluids = &fluids[..within(self.fluid_count, 0, LDCU_MAX_FLUIDS, "fluid_count")?];
        if self.interface_count != -1 {
            let count = within(self.interface_count, 0, LDCU_MAX_INTERFACES, "interface_count")?;
            for (at, pair) in self.interfaces[..count].iter().enumerate() {
                let name = format_args!("a fluid of interfaces[{at}]");
                interfaces[at] = [size(pair[0], name)?, size(pair[1], name)?];
            }
            config.interfaces = Some(&interfaces[..count]);
        }

        config.geometry = GEOMETRIES.decode(self.geometry, "geometry")?;
        config.gravity = self.gravity;
        config.scheme = SCHEMES.decode(self.scheme, "scheme")?;
        config.projection = PROJECTIONS.decode(self.projection, "projection")?;
        config.hybrid = within(self.hybrid, 0, 1, "hybrid")? == 1;
        config.guard = within(self.guard, 0, 1, "guard")? == 1;
        config.cfl = Some(self.cfl).filter(|&cfl| cfl != 0.0);
        (config.theta, config.tau) = (self.theta, self.tau);
        config.threads = size(self.threads, "threads")?;
        config.isa = ISAS.decode(self.isa, "isa")?;
        config.boundary_flux = within(self.boundary_flux, 0, 1, "boundary_flux")? == 1;
        config.mass_flux = within(self.mass_flux, 0, 1, "mass_flux")? == 1;
        config.mixture = MIXTURES.decode(self.mixture, "mixture")?;
        let scalars = within(self.scalar_count, 0, LDCU_MAX_SCALARS, "scalar_count")?;
        config.scalars = &self.scalar_bounds[..scalars];
        config.mass_fractions =
            within(self.mass_fraction_count, 0, scalars, "mass_fraction_count")?;
        for axis in (0..dimensions).filter(|&axis| !self.faces[axis].is_null()) {
            let (count, name) = (cells[axis].saturating_add(1), format_args!("faces[{axis}]"));
            // SAFETY: by the contract.
            config.faces[axis] = unsafe { pointers::input(self.faces[axis], count, name) }?;
        }
        Ok(config)
    }
}

#[inline(always)]
pub(super) fn within(value: i64, least: usize, most: usize, name: &str) -> Result<usize> {
    let found = usize::try_from(value).ok().filter(|found| (least..=most).contains(found));
    let beyond = move || error!(Argument, "{name} is {value}, but must be from {least} to {most}");
    found.ok_or_else(|| pointers::cold(beyond))
}

/// Gives `work` the host's configuration, in the library's terms.
///
/// # Safety
///
/// `config` is null, or points to as many bytes as its `struct_bytes` says, with sound `faces`.
pub(super) unsafe fn with_config<T>(
    config: *const ldcu_config,
    work: impl FnOnce(&Config) -> Result<T>,
) -> Result<T> {
    pointers::check(config, 1, "config")?;
    let mut full = ldcu_config::defaults();
    // SAFETY: the size comes first, the copy is within both structs, and any bits are valid.
    unsafe {
        let bytes = ldcu_config::known_size(config.cast::<i64>().read(), "config.struct_bytes")?;
        ptr::copy_nonoverlapping(config.cast::<u8>(), (&raw mut full).cast(), bytes);
    }
    let (mut fluids, mut interfaces) = ([Fluid::new(0.0, 0.0); _], [[0; 2]; _]);
    let in_config = |cause: Error| error!(Config, "config: {cause}");
    // SAFETY: by the contract.
    work(&unsafe { full.interpret(&mut fluids, &mut interfaces) }.map_err(in_config)?)
}

/// Fills `config` with the defaults. `bytes` is `sizeof(ldcu_config)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ldcu_defaults(
    config: *mut ldcu_config,
    bytes: i64,
    error: Option<&mut MaybeUninit<ldcu_error>>,
) -> c_int {
    without_solver(error, || {
        pointers::check(config, 1, "config")?;
        let count = ldcu_config::known_size(bytes, "bytes")?;
        let full = ldcu_config { struct_bytes: bytes, ..ldcu_config::defaults() };
        // SAFETY: the host's struct has so many bytes, and ours at least as many.
        unsafe { ptr::copy_nonoverlapping((&raw const full).cast::<u8>(), config.cast(), count) };
        Ok(())
    })
}

/// 1 if this CPU can run the instruction set, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_isa_available(isa: c_int) -> c_int {
    ISAS.decode(isa, "isa").is_ok_and(|isa| isa.is_none_or(Isa::is_available)).into()
}

/// "portable", "avx2", "avx512" or "unknown". `LDCU_ISA_BEST` gives the name of this CPU's widest.
#[unsafe(no_mangle)]
pub extern "C" fn ldcu_isa_name(isa: c_int) -> *const c_char {
    let name = match ISAS.decode(isa, "isa").map(|isa| isa.unwrap_or_else(Isa::best)) {
        Ok(Isa::Portable) => c"portable",
        Ok(Isa::Avx2) => c"avx2",
        Ok(Isa::Avx512) => c"avx512",
        Err(_) => c"unknown",
    };
    name.as_ptr()
}
