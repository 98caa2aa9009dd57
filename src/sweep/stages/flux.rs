//! From the states on both sides of each face to its flux.
//!
//! The wave speeds, the contact speed and the flux each have a loop. As one, their chain of
//! divisions would be too long for a core to overlap with the next.

use crate::grid::{Row, Span};
use crate::physics::Primitive;
use crate::scheme::{FaceFlux, Fan, FluxKind, Sides, hllc, interface};
use crate::simd::{Lanes, Sink, Source, kernel};
use crate::sweep::classifier::{Band, Classifier, Contacts, FluxChoice};
use crate::sweep::context::Context;
use crate::sweep::prefetch::{Prefetch, RecordPrefetch};

/// Finds the Riemann fan of each face. Returns a span that holds every face with an inadmissible
/// state, if there is one.
pub fn fans<const D: usize>(
    context: &Context,
    faces: Span,
    states: &Sides<Primitive<Row>>,
    fans: &mut Fan<Row>,
) -> Option<Span> {
    let ((arrays, _), record) = (context.prefetch_own::<D>(), context.prefetch_record());
    context.backend.run(find_fans::<D>(arrays, record, faces, states, fans))
}

/// Gives every face the method's flux. With `mixed` false, the speeds of Γ and Π are left out.
pub fn central_upwind<const D: usize>(
    context: &Context,
    (faces, mixed): (Span, bool),
    states: &Sides<Primitive<Row>>,
    fans: &Fan<Row>,
    fluxes: &mut FaceFlux<Row>,
) {
    let (kind, (_, arrays)) = (context.method.flux, context.prefetch_own::<D>());
    context.backend.run(find_fluxes::<D>(arrays, kind, faces, mixed, states, fans, fluxes));
}

/// Gives HLLC to the faces that the classifier takes for contacts.
pub fn at_contacts<const D: usize>(
    context: &Context,
    classes: &Classifier,
    states: &Sides<Primitive<Row>>,
    fluxes: &mut FaceFlux<Row>,
) {
    if let Some(contacts) = classes.contacts() {
        context.backend.run(replace_by_hllc::<D>(contacts, states, fluxes));
    }
}

/// Gives the interface flux to the faces that border the band.
pub fn at_interfaces<const D: usize>(
    context: &Context,
    classes: &Classifier,
    states: &Sides<Primitive<Row>>,
    fluxes: &mut FaceFlux<Row>,
) {
    if let Some(band) = classes.interfaces() {
        let Classifier { faces, cells, .. } = *classes;
        context.backend.run(replace_in_band::<D>(faces, band, cells, states, fluxes));
    }
}

/// Finds the flux of one face anew, after its states have changed. `beside` is where its two cells
/// lie.
pub fn redo<const D: usize>(
    classes: &Classifier,
    (at, beside): (usize, [usize; 2]),
    states: &Sides<Primitive<Row>>,
    fluxes: &mut FaceFlux<Row>,
) {
    let (left, right): (Primitive<f64, D>, _) = (states.left.load(at), states.right.load(at));
    let face = match classes.flux::<D>(at) {
        FluxChoice::OfStates(kind) => kind.evaluate(&left, &right, Fan::new(&left, &right), true),
        FluxChoice::Interface => interface::flux::<f64, D, 1>(
            beside.map(|cell| classes.cells.load(cell)),
            Sides { left, right },
        ),
    };
    store(face, at, fluxes);
}

#[inline(always)]
pub fn store<V: Lanes, const D: usize>(
    face: FaceFlux<V, D>,
    at: usize,
    fluxes: &mut FaceFlux<Row>,
) {
    fluxes.flux.store(at, face.flux);
    fluxes.leftward.store(at, face.leftward);
    fluxes.rightward.store(at, face.rightward);
}

/// Finds a⁻ and a⁺ of the faces at `at`, and returns where both states are admissible.
#[inline(always)]
fn wave_speeds<V: Lanes>(
    at: usize,
    states: &Sides<Primitive<Row>>,
    fans: &mut Fan<Row>,
) -> V::Mask {
    let (left, right): (Primitive<V, 1>, _) = (states.left.load(at), states.right.load(at));
    let [minus, plus] = Fan::edges(&left, &right);
    fans.minus.store(at, minus);
    fans.plus.store(at, plus);
    left.is_admissible() & right.is_admissible()
}

/// Finds u* and the inverse width of the fans at `at`, from their wave speeds.
#[inline(always)]
fn contact_speed<V: Lanes>(at: usize, states: &Sides<Primitive<Row>>, fans: &mut Fan<Row>) {
    let (left, right): (Primitive<V, 1>, _) = (states.left.load(at), states.right.load(at));
    let fan = Fan::between(&left, &right, [fans.minus.load(at), fans.plus.load(at)]);
    fans.inverse_width.store(at, fan.inverse_width);
    fans.contact.store(at, fan.contact);
}

kernel!(
    fn find_fans<V: Lanes, const D: usize>(
        arrays: Option<Prefetch<D>>,
        record: Option<RecordPrefetch>,
        faces: Span,
        states: &Sides<Primitive<Row>>,
        fans: &mut Fan<Row>,
    ) -> Option<Span> {
        let inadmissible = faces.search::<V>(
            #[inline(always)]
            |at| {
                if let Some(arrays) = &arrays {
                    arrays.fetch(at);
                }
                !wave_speeds::<V>(at, states, fans)
            },
        );
        for at in faces.vectors::<V>() {
            if let Some(record) = &record {
                record.fetch(at);
            }
            contact_speed::<V>(at, states, fans);
        }
        inadmissible
    }
);

kernel!(
    /// The constant arguments give each common case a loop of its own, with no branch in it. One
    /// vector already fills the registers, so it does not go by lines. Taking its divisions a loop
    /// or a vector ahead costs more in repeated work than it saves in waiting.
    fn find_fluxes<V: Lanes, const D: usize>(
        arrays: Prefetch<D>,
        kind: FluxKind,
        faces: Span,
        mixed: bool,
        states: &Sides<Primitive<Row>>,
        fans: &Fan<Row>,
        fluxes: &mut FaceFlux<Row>,
    ) {
        use FluxKind::{Hllc, LdPccu, LdPccuMoving, Pccu};
        let rows = (states, fans, fluxes);
        match (kind, mixed) {
            (LdPccuMoving, true) => all_fluxes::<V, D>(arrays, LdPccuMoving, faces, true, rows),
            (LdPccuMoving, false) => all_fluxes::<V, D>(arrays, LdPccuMoving, faces, false, rows),
            (LdPccu, _) => all_fluxes::<V, D>(arrays, LdPccu, faces, mixed, rows),
            (Pccu, _) => all_fluxes::<V, D>(arrays, Pccu, faces, mixed, rows),
            (Hllc, _) => all_fluxes::<V, D>(arrays, Hllc, faces, mixed, rows),
        }
    }
);

#[inline(always)]
fn all_fluxes<V: Lanes, const D: usize>(
    arrays: Prefetch<D>,
    kind: FluxKind,
    faces: Span,
    mixed: bool,
    (states, fans, fluxes): (&Sides<Primitive<Row>>, &Fan<Row>, &mut FaceFlux<Row>),
) {
    for at in faces.vectors::<V>() {
        arrays.fetch(at);
        let (left, right): (Primitive<V, D>, _) = (states.left.load(at), states.right.load(at));
        let face = kind.evaluate(&left, &right, fans.load(at), mixed);
        if mixed { store(face, at, fluxes) } else { fluxes.flux.store(at, face.flux) }
    }
}

kernel!(
    fn replace_by_hllc<V: Lanes, const D: usize>(
        contacts: Contacts<'_>,
        states: &Sides<Primitive<Row>>,
        fluxes: &mut FaceFlux<Row>,
    ) {
        for at in contacts.faces.vectors::<V>() {
            let mask = contacts.hold::<V, D>(at);
            if V::any(mask) {
                let new = hllc::flux::<V, D>(&states.left.load(at), &states.right.load(at));
                replace(mask, new, at, fluxes);
            }
        }
    }
);

kernel!(
    fn replace_in_band<V: Lanes, const D: usize>(
        faces: Span,
        band: Band<'_>,
        cells: &Primitive<Row>,
        states: &Sides<Primitive<Row>>,
        fluxes: &mut FaceFlux<Row>,
    ) {
        for at in faces.vectors::<V>() {
            let mask = band.borders::<V>(at, faces.step);
            if V::any(mask) {
                let sides = Sides { left: states.left.load(at), right: states.right.load(at) };
                let beside = [cells.load(at - faces.step), cells.load(at)];
                replace(mask, interface::flux::<V, D, 1>(beside, sides), at, fluxes);
            }
        }
    }
);

/// Stores a `new` flux where the mask holds.
#[inline(always)]
fn replace<V: Lanes, const D: usize>(
    mask: V::Mask,
    new: FaceFlux<V, D>,
    at: usize,
    fluxes: &mut FaceFlux<Row>,
) {
    let face = FaceFlux {
        flux: new.flux.or_else(mask, fluxes.flux.load(at)),
        leftward: V::select(mask, new.leftward, fluxes.leftward.load(at)),
        rightward: V::select(mask, new.rightward, fluxes.rightward.load(at)),
    };
    store(face, at, fluxes);
}
