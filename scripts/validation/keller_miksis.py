"""The radius of an adiabatic gas bubble in a slightly compressible, inviscid liquid.

With P the gas's pressure less the far one, over the liquid's density, Keller and Miksis have

    (1 − Ṙ/c) R R̈ + 3/2 (1 − Ṙ/3c) Ṙ² = (1 + Ṙ/c) P + R Ṗ/c
"""

from dataclasses import dataclass

import numpy as np

from scripts.results import Array


@dataclass(frozen=True)
class Bubble:
    """It starts at rest."""

    radius: float
    gas_pressure: float
    gas_gamma: float
    far_pressure: float
    liquid_density: float
    sound_speed: float

    def rate(self, state: Array) -> Array:
        """Of the radius and of its speed."""
        radius, speed = state
        mach = speed / self.sound_speed
        pressure = self.gas_pressure * (self.radius / radius) ** (3 * self.gas_gamma)
        drive = (1 + mach) * (pressure - self.far_pressure) - 3 * self.gas_gamma * pressure * mach
        inertia = 1.5 * (1 - mach / 3) * speed**2
        return np.array([speed, (drive / self.liquid_density - inertia) / ((1 - mach) * radius)])

    def radii(self, times: Array) -> Array:
        """By one classical Runge–Kutta step from each time to the next."""
        states = [np.array([self.radius, 0])]
        for dt in np.diff(times):
            state = states[-1]
            first = self.rate(state)
            second = self.rate(state + dt / 2 * first)
            third = self.rate(state + dt / 2 * second)
            fourth = self.rate(state + dt * third)
            states.append(state + dt / 6 * (first + 2 * (second + third) + fourth))
        return np.array(states)[:, 0]
