"""The buildings that liquefaction is expected to damage.

chance of a damage class = liquefied share of the area × building factor × rate
(Yokohama's 2012 damage estimate, as in MLIT's worksheet for PLATEAU).
"""

import numpy as np
from scipy.special import pdtrik

from liqmap.arrays import Floats
from liqmap.config.follow_up import DamageSettings

# 全壊, 大規模半壊 and 半壊
DAMAGE_COUNTS = ("total", "large_scale_half", "half")
# liqmap's own range: ground like the mildest and the worst quarter of its logs, and luck that is
# exceeded one time in ten
_END_SHARE, _LUCK = 0.25, 0.1


def rates(settings: DamageSettings) -> Floats:
    """Those of `DAMAGE_COUNTS`."""
    return np.array([settings.total_rate, settings.large_scale_half_rate, settings.half_rate])


def liquefied_share(pl_chances: Floats, settings: DamageSettings) -> Floats:
    """From each place's chances of the four PL classes.

    The share rises steeply with PL, so that of the middle PL would be far too small.
    """
    return np.asarray(pl_chances @ settings.liquefied_shares, np.float64)


def share_range(pl_chances: Floats, settings: DamageSettings) -> tuple[Floats, Floats]:
    """The liquefied share of the mildest quarter of those chances, and of the worst."""

    def first_quarter(chances: Floats) -> Floats:
        running = np.minimum(np.cumsum(chances, axis=1), _END_SHARE)
        return np.asarray(np.diff(running, axis=1, prepend=0) / _END_SHARE, np.float64)

    mildest, worst = first_quarter(pl_chances), first_quarter(pl_chances[:, ::-1])[:, ::-1]
    return liquefied_share(mildest, settings), liquefied_share(worst, settings)


def building_factors(
    storeys: Floats, height_m: Floats, year: Floats, settings: DamageSettings
) -> tuple[Floats, Floats]:
    """Each building's factor, and the least that it could be had its year been known.

    What is not known takes the worse case: a low building, and an old one.
    """
    from_height = np.floor(np.round(height_m / settings.storey_height_m, 6))
    is_tall = np.where(np.isnan(storeys), from_height, storeys) >= settings.undamaged_from_storeys
    by_year = np.where(year <= settings.old_until_year, settings.old_factor, settings.new_factor)
    least, most = sorted((settings.old_factor, settings.new_factor))
    return (
        np.where(is_tall, 0.0, np.where(np.isnan(year), most, by_year)),
        np.where(is_tall, 0.0, np.where(np.isnan(year), least, by_year)),
    )


def count_range(low_mean: Floats, high_mean: Floats) -> tuple[Floats, Floats]:
    """Whole numbers of buildings around two expected counts, as single ones fall by chance."""

    def quantile(mean: Floats, share: float) -> Floats:
        # Poisson's; scipy.stats, which has it by name, takes a second to load.
        return np.where(mean > 0, np.ceil(pdtrik(share, np.fmax(mean, 1e-9))), mean)

    return (
        np.minimum(quantile(low_mean, _LUCK), np.floor(low_mean)),
        np.maximum(quantile(high_mean, 1 - _LUCK), np.ceil(high_mean)),
    )
