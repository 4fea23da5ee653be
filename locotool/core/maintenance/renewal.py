"""The renewal function M(T): the mean number of failures by T, when each one is replaced by a new part.

The life is moved onto a lattice in a way that keeps its mean, and the sum of its convolutions is taken by FFT.
Only M - F, the second and later failures, comes from the lattice: it is smooth even where F is not.
"""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Floats, cubic
from locotool.core.laws import Law

LATTICE_POINTS = 1 << 14
_ZOOM = 8.0  # from one lattice to the next longer
_WRAP_AROUND = 1e-14  # what the damping leaves of the transform's overlap


class Renewal:
    def __init__(self, law: Law, points: int = LATTICE_POINTS) -> None:
        self._points = points
        self._law, self._mean = law, law.mean_life()
        # Past the longest lattice M is a straight line; a heavy tail takes longer to get there.
        self._longest = 6 if law.survival(np.array([self._length(2)]))[0] > 1e-9 else 2
        self._lattices: dict[int, Floats] = {}

    def __call__(self, period: Floats) -> Floats:
        first = self._law.failure(period)
        inside = np.minimum(period, self._length(self._longest))
        zoom = np.clip(np.ceil(np.log(inside / self._length(0)) / np.log(_ZOOM)), -12, self._longest)
        later = (period - inside) / self._mean
        for level in np.unique(zoom[first > 1e-9]).astype(int).tolist():
            these = (zoom == level) & (first > 1e-9)
            later[these] += cubic(self._later_failures(level), inside[these] / self._length(level) * self._points)
        return first + np.maximum(later, 0)

    def _length(self, level: int) -> float:
        return 4 * self._mean * _ZOOM**level

    def _later_failures(self, level: int) -> Floats:
        if level not in self._lattices:
            step = self._length(level) / self._points
            beyond = (
                np.diff(self._law.up_time(step * np.arange(1, self._points + 4, dtype=np.float64)), prepend=0) / step
            )
            damping = _WRAP_AROUND ** (np.arange(len(beyond)) / (4 * self._points))
            life = np.fft.rfft(-np.diff(beyond, prepend=1) * damping, 4 * self._points)
            mass = np.fft.irfft(life * life / (1 - life))[: len(beyond)] / damping
            self._lattices[level] = np.cumsum(mass) - mass / 2
        return self._lattices[level]
