"""Borings hidden a fifth at a time, and what the map would show in their places."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats, Ints
from liqmap.assessment.ranks import B1, NO_RANK, PROBABILITY_COLUMNS, A, C, rank_codes
from liqmap.config.map_settings import MapSettings
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping.checks.a_limit import a_limit
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.evidence import Interpolator
from liqmap.mapping.interpolation.water_model import MAPPED
from liqmap.mapping.ladder import rungs_in
from liqmap.mapping.shown import cautious_rank, published_shares
from liqmap.mapping.support import support_at
from liqmap.mapping.surroundings import PLACE_COLUMNS

FOLDS = 5
LEAST_BORINGS = 30
_PLACE_COLUMNS = ["lon", "lat", "landform", "tendency", *PLACE_COLUMNS, MAPPED]


def are_too_few(fold: Ints) -> bool:
    """Whether the borings of these folds can judge nothing."""
    return len(fold) < LEAST_BORINGS or len(set(fold)) < 2


class HiddenSites:
    """The `is_scored` borings, as the map sees each without its fifth of the 1 km cells."""

    def __init__(self, estimates: Estimates, is_scored: Bools, settings: MapSettings) -> None:
        self._estimates, self._settings, borings = estimates, settings, estimates.borings
        row, col = Mesh(1000).locate(borings["lon"], borings["lat"])
        # 8000 columns lie between Greenwich and the mesh's origin, a multiple of five.
        self._fold = (row + 2 * col) % FOLDS
        self.borings, self.fold = borings[is_scored], self._fold[is_scored]
        self.block, self.truth = cell_keys(row, col)[is_scored], rank_codes(self.borings["rank"])
        self.are_too_few = are_too_few(self.fold)
        self._plain = self._shaken = self.borings.filter(_PLACE_COLUMNS)
        if len(rungs_in(borings)) > 1:
            self._shaken = self._plain.assign(pga_gal=self.borings["pga_gal"])

    @cached_property
    def shares(self) -> Floats:
        """The chances that the map's own interpolator gives."""
        return self._by_fold(lambda known, rows: _shares(known, self._shaken[rows]))

    def shares_by(self, baseline: Interpolator) -> Floats:
        """A baseline takes each boring under its own shaking, as earlier maps did."""
        return self._by_fold(
            lambda known, rows: _shares(replace(known, interpolator=baseline), self._plain[rows])
        )

    @cached_property
    def water_m(self) -> Floats:
        """The middle estimate of the water's depth."""
        return self._by_fold(lambda known, rows: known.water.at(self._plain[rows]).depth_m())

    def shown_ranks(self, shares: Floats, least_for_a: Floats | float = 0.0) -> Ints:
        """With the rules on reach and on evidence for A."""
        is_in_reach, may_be_a = self._support.T
        shares = published_shares(shares)
        rank = cautious_rank(shares, self._settings.confidence)
        is_shown = np.where(rank == A, may_be_a, is_in_reach)
        rank = np.where((rank == A) & (shares[:, A] < least_for_a - 1e-9), B1, rank)
        return np.where(is_shown, rank, NO_RANK)

    @cached_property
    def a_limit(self) -> tuple[dict[str, Any], Floats]:
        """The run's limit on A, and each fold's."""
        if self.are_too_few:
            return a_limit(np.zeros(0), self.fold[:0], FOLDS, self._settings)
        shown = self.shown_ranks(self.shares)
        counts = (self.truth == C) & (shown != NO_RANK)
        p_a = published_shares(self.shares)[:, A] * (shown == A)
        return a_limit(p_a[counts], self.fold[counts], FOLDS, self._settings)

    @cached_property
    def _support(self) -> np.ndarray:
        return self._by_fold(
            lambda known, rows: np.column_stack(
                support_at(self._shaken[rows], known.borings, self._settings)
            )
        )

    def _by_fold(self, find: Callable[[Estimates, Bools], np.ndarray]) -> np.ndarray:
        borings, parts = self._estimates.borings, []
        for number in np.unique(self.fold):
            known = replace(self._estimates, borings=borings[self._fold != number])
            parts.append(find(known, self.fold == number))
        return np.concatenate(parts)[np.argsort(np.argsort(self.fold, kind="stable"))]


def _shares(estimates: Estimates, places: pd.DataFrame) -> Floats:
    return np.asarray(estimates.at(places)[list(PROBABILITY_COLUMNS)], np.float64)
