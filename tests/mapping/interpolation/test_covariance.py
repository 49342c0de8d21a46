"""Kriging on arrays, against one small system for each place."""

from functools import cache
from math import exp, inf

import numpy as np
import pytest
from mapping.interpolation import plain_weights as plain

from liqmap.mapping.interpolation import covariance
from liqmap.mapping.interpolation.covariance import Covariance, Points, Search

USUAL = plain.Variances(0.02, 0.014, 1800, 0.012, 100, 0.06)
# With little noise, weights go below 0 and their sum above 1.
SMOOTH = plain.Variances(0.5, 0.1, 3000, 0.001, 50, 0.002)


@cache
def spots(count, within_m):
    random = np.random.default_rng(count)
    return [
        plain.Spot((*random.uniform(-within_m, within_m, 2), 0), i % 3, 0.5 + i % 4, {i: 1})
        for i in range(count)
    ]


def points(some):
    return Points(*(np.array([spot[field] for spot in some]) for field in range(3)))


@cache
def by_place_and_spot(method, variances, count, within_m, search):
    weights = np.zeros((12, count))
    for row, place in zip(weights, spots(12, within_m), strict=True):
        for spot, weight in method(variances, spots(count, 2000), place, *search):
            row[list(spot.shares)] = weight
    return weights


SEARCHES = [(30, 4000, (6, 1500, 400)), (30, 2000, (2, 900, 1)), (5, 2500, (8, 2500, 300))]


def test_the_covariance_by_hand():
    found = Covariance().at(np.array([0, 900, 900]), np.array([True, True, False]))
    far = [sill * 2 / exp(1) + 0.012 * exp(-9) for sill in (0.034, 0.02)]
    assert found == pytest.approx([0.046, *far])


@pytest.mark.parametrize("per_pass", [1, 5, 100])
@pytest.mark.parametrize(("count", "within_m", "search"), SEARCHES)
def test_weights(monkeypatch, per_pass, count, within_m, search):
    monkeypatch.setattr(covariance, "_PLACES_PER_PASS", per_pass)
    known, wanted = points(spots(count, 2000)), points(spots(12, within_m))
    found = covariance.kriging_weights(Covariance(*SMOOTH), known, wanted, Search(*search))
    expected = by_place_and_spot(plain.kriging, SMOOTH, count, within_m, search)
    np.testing.assert_allclose(found.toarray(), expected, atol=1e-9)
    assert found.nnz == np.count_nonzero(expected)


@pytest.mark.parametrize(("count", "within_m", "search"), SEARCHES)
def test_the_variance_that_is_left(count, within_m, search):
    known, wanted = spots(count, 2000), spots(12, within_m)
    weights = by_place_and_spot(plain.simple_kriging, USUAL, count, within_m, search)
    explained = weights * [[USUAL.between(place, spot) for spot in known] for place in wanted]
    arguments = Covariance(), points(known), points(wanted), Search(*search)
    assert covariance.unexplained_variance(*arguments) == pytest.approx(0.046 - explained.sum(1))


@pytest.mark.parametrize("count", [3, 55])
def test_residuals_are_kriged_from_the_nearest_48(count):
    residuals = np.random.default_rng(0).normal(size=(count, 2))
    weights = by_place_and_spot(plain.simple_kriging, USUAL, count, 3000, (48, inf, 0.001))
    known, wanted = points(spots(count, 2000)), points(spots(12, 3000))
    found = covariance.krige(Covariance(), known, residuals, wanted)
    np.testing.assert_allclose(found, weights @ residuals, atol=1e-9)


def test_with_no_point_nothing_is_known():
    wanted = points(spots(12, 3000))
    arguments = Covariance(), wanted.take(np.arange(0)), wanted, Search(4, 1000, 1)
    assert covariance.kriging_weights(*arguments).shape == (12, 0)
    assert covariance.unexplained_variance(*arguments) == pytest.approx([0.046] * 12)


def test_blocks_are_halved_along_their_longest_side():
    xyz_m = np.array([[i % 2, north, 0] for i, north in enumerate([70, 0, 50, 20, 60, 10, 40, 30])])
    blocks = sorted(sorted(xyz_m[rows, 1]) for rows in covariance.spatial_blocks(xyz_m, 2))
    assert blocks == [[0, 10], [20, 30], [40, 50], [60, 70]]
    assert not list(covariance.spatial_blocks(xyz_m[:0], 2))
