"""Whether a 2-D run is its own mirror image."""

import numpy as np

from scripts.results import Frame, Result

FIELDS = ("rho", "u", "v", "p", "gamma", "pi_inf")
# For each axis, its place among a frame's indices, and the field that a mirror negates.
MIRRORS = {"x": (1, "u"), "y": (0, "v")}


def is_exact(result: Result, axis: str) -> bool:
    """True if every field of every frame matches, with no tolerance."""
    return all(frame_is_exact(frame, axis) for frame in result.frames())


def frame_is_exact(frame: Frame, axis: str) -> bool:
    place, negated = MIRRORS[axis]
    image = np.flip(frame, place)
    return all(
        np.array_equal(frame[field], -image[field] if field == negated else image[field])
        for field in FIELDS
    )


def is_upper_half(half: Result, whole: Result) -> bool:
    """True if a wall on the line of symmetry changes nothing in any frame."""
    return all(
        np.array_equal(part[field], frame[field][len(part) :])
        for part, frame in zip(half.frames(), whole.frames(), strict=True)
        for field in FIELDS
    )
