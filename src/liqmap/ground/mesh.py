"""The national mesh (JIS X 0410), in integer arithmetic.

A cell is a `row` counted from the equator and a `col` counted from 100° E. The 50 m mesh is
not in the standard: its code is the 1 km code, then row and column within it, 00 to 19.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liqmap.arrays import Floats, Ints

_CELLS_PER_KM = {1000: 1, 500: 2, 250: 4, 125: 8, 50: 20}
MESH_SIZES_M = tuple(sorted(_CELLS_PER_KM))
_SIZE_BY_CODE_LENGTH = {8: 1000, 9: 500, 10: 250, 11: 125, 12: 50}
_NANODEGREES = 10**9


@dataclass(frozen=True)
class Mesh:
    """The mesh of one nominal cell size."""

    size_m: int

    @classmethod
    def of_code_length(cls, digits: int) -> "Mesh | None":
        """The mesh whose codes have this many digits, if there is one."""
        return cls(_SIZE_BY_CODE_LENGTH[digits]) if digits in _SIZE_BY_CODE_LENGTH else None

    @property
    def cells_per_km(self) -> int:
        """Cells along the side of a 1 km cell."""
        return _CELLS_PER_KM[self.size_m]

    @property
    def rows_per_degree(self) -> int:
        """Cells in a degree of latitude."""
        return 120 * self.cells_per_km

    @property
    def cols_per_degree(self) -> int:
        """Cells in a degree of longitude."""
        return 80 * self.cells_per_km

    def locate(self, lon: ArrayLike, lat: ArrayLike) -> tuple[Ints, Ints]:
        """Row and column of each point; one on an edge is in the cell to its north-east."""
        # One more nanodegree keeps an edge such as 36°00′30″, which no decimal holds, in its cell.
        north = np.rint(np.asarray(lat, float) * _NANODEGREES).astype(np.int64) + 1
        east = np.rint((np.asarray(lon, float) - 100) * _NANODEGREES).astype(np.int64) + 1
        return (
            north * self.rows_per_degree // _NANODEGREES,
            east * self.cols_per_degree // _NANODEGREES,
        )

    def corner(self, row: ArrayLike, col: ArrayLike) -> tuple[Floats, Floats]:
        """Longitude and latitude of the south-west corners."""
        lon = 100 + np.asarray(col, np.float64) / self.cols_per_degree
        return lon, np.asarray(row, np.float64) / self.rows_per_degree

    def centre(self, row: Ints, col: Ints) -> tuple[Floats, Floats]:
        """Longitude and latitude of the centres."""
        return self.corner(row + 0.5, col + 0.5)

    def bounds(self, row: Ints, col: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        """West, south, east and north edges."""
        return (*self.corner(row, col), *self.corner(row + 1, col + 1))

    def codes(self, row: Ints, col: Ints) -> Ints:
        """The cells' mesh codes."""
        km_row, sub_row = np.divmod(row, self.cells_per_km)
        km_col, sub_col = np.divmod(col, self.cells_per_km)
        code = km_row // 80 * 100 + km_col // 80
        code = code * 100 + km_row % 80 // 10 * 10 + km_col % 80 // 10
        code = code * 100 + km_row % 10 * 10 + km_col % 10
        if self.size_m == 50:
            return np.asarray(code * 10000 + sub_row * 100 + sub_col, np.int64)
        for bit in reversed(range(self.cells_per_km.bit_length() - 1)):
            code = code * 10 + 1 + 2 * (sub_row >> bit & 1) + (sub_col >> bit & 1)
        return np.asarray(code, np.int64)

    def decode(self, codes: Ints) -> tuple[Ints, Ints]:
        """Row and column of each code. A code that `codes` does not give back is not valid."""
        sub_row, sub_col = np.zeros_like(codes), np.zeros_like(codes)
        if self.size_m == 50:
            codes, sub_row, sub_col = codes // 10000, codes // 100 % 100, codes % 100
        else:
            for bit in range(self.cells_per_km.bit_length() - 1):
                codes, quadrant = codes // 10, codes % 10 - 1
                sub_row, sub_col = sub_row + (quadrant // 2 << bit), sub_col + (quadrant % 2 << bit)
        km_row = codes // 10**6 * 80 + codes // 1000 % 10 * 10 + codes // 10 % 10
        km_col = codes // 10**4 % 100 * 80 + codes // 100 % 10 * 10 + codes % 10
        return km_row * self.cells_per_km + sub_row, km_col * self.cells_per_km + sub_col


def cell_keys(row: ArrayLike, col: ArrayLike) -> Ints:
    """One integer for each cell, to join tables by."""
    return np.asarray(row, np.int64) * 1_000_000 + np.asarray(col, np.int64)
