"""Expected damage by ward and by small area. It says nothing of one house."""

import numpy as np
import pandas as pd

from liqmap.assessment.follow_up.damage import DAMAGE_COUNTS, count_range, rates, share_range
from liqmap.assessment.ranks import PL_CHANCE_COLUMNS
from liqmap.config.follow_up import DamageSettings
from liqmap.mapping.cells import cell_positions
from liqmap.mapping.sums.stock import TALLIES

# What `damage_tables` needs of the cells, beside their place, area and tendency
DAMAGE_CELL_COLUMNS = [*PL_CHANCE_COLUMNS, "liquefied_share"]
_ENDS = ("", "_low", "_high")
# All three classes together
DAMAGED = "damaged"
# How far the assessed ground lies from its nearest station, at most
_TO_STATION, FARTHEST_STATION = "nearest_station_m", "farthest_station_m"
_OF_STOCK = [*TALLIES, "unassessed", "outside", *(f"exposed{end}" for end in _ENDS)]


def damage_tables(
    cells: pd.DataFrame,
    wards: pd.DataFrame,
    small_areas: pd.DataFrame | None,
    overlaps: pd.DataFrame | None,
    stock: pd.DataFrame | None,
    settings: DamageSettings,
) -> dict[str, pd.DataFrame]:
    """`damage` and `damage_by_area` of some wards, whose cells and stock these are.

    `overlaps` is from `people.settle`. Each row has its `part`, which is `NO_AREA` for the
    buildings of a ward that are in none of its small areas.
    """
    ends = share_range(cells[list(PL_CHANCE_COLUMNS)].to_numpy(), settings)
    shares = np.column_stack([cells["liquefied_share"], *ends])
    of_stock = _stock_sums(stock, cells, shares)
    by_ward = _ground_sums(cells, shares).groupby(cells["ward_code"]).sum(min_count=1)
    by_ward = by_ward.join(of_stock.groupby("ward_code")[_OF_STOCK].sum())
    reach_m = cells.reindex(columns=[_TO_STATION])[_TO_STATION].where(~np.isnan(shares[:, 0]))
    by_ward[FARTHEST_STATION] = reach_m.groupby(cells["ward_code"]).max()
    table = pd.DataFrame(wards[["ward_code", "ward_name"]]).join(by_ward, "ward_code")
    tables = {"damage": _finished(table, stock is not None, settings)}
    if small_areas is None or overlaps is None:
        return tables
    own = small_areas[small_areas["ward_code"].isin(wards["ward_code"])]
    areas = pd.DataFrame(own[["ward_code", "area_code", "area_name"]]).assign(part=own.index)
    by_area = _ground_sums(overlaps, shares[overlaps["cell"]]).groupby(overlaps["part"]).sum()
    by_area.loc[own["households"].reindex(by_area.index).isna(), "households":] = np.nan
    by_area[FARTHEST_STATION] = (
        reach_m.iloc[overlaps["cell"]].groupby(overlaps["part"].to_numpy()).max()
    )
    counted = of_stock.groupby(["ward_code", "part"], as_index=False)[_OF_STOCK].sum()
    table = areas.join(by_area).merge(counted, "outer", ["ward_code", "part"])
    # In a ward that has buildings, an area without any has no damage.
    is_covered = table["ward_code"].isin(counted["ward_code"])
    table.loc[is_covered, _OF_STOCK] = table.loc[is_covered, _OF_STOCK].fillna(0)
    table.insert(1, "ward_name", table["ward_code"].map(wards.set_index("ward_code")["ward_name"]))
    table = table.fillna({"area_code": "", "area_name": ""})
    return tables | {"damage_by_area": _finished(table, stock is not None, settings)}


def worst_first(table: pd.DataFrame) -> pd.DataFrame:
    """By damaged buildings, or else by households, or else by area; what is unknown comes last."""
    measures = [DAMAGED, "households_liquefied", "liquefied_km2"]
    order = (
        table[measures]
        .round(9)
        .reset_index(drop=True)
        .sort_values(measures, ascending=False, kind="stable")
    )
    return table.iloc[order.index].reset_index(drop=True)


def _ground_sums(amounts: pd.DataFrame, shares: np.ndarray) -> pd.DataFrame:
    """Of rows with `area_m2` and `households`, whose shares are NaN on ground with no PL."""
    is_assessed, shares = ~np.isnan(shares[:, 0]), np.nan_to_num(shares)
    km2, households = amounts["area_m2"] / 1e6, amounts["households"]
    return pd.DataFrame(
        {
            "assessed_km2": km2 * is_assessed,
            "liquefied_km2": km2 * shares[:, 0],
            "households": households,
            "households_unassessed": households * ~is_assessed,
            **{
                f"households_liquefied{e}": households * s
                for e, s in zip(_ENDS, shares.T, strict=True)
            },
        }
    )


def _stock_sums(
    stock: pd.DataFrame | None, cells: pd.DataFrame, shares: np.ndarray
) -> pd.DataFrame:
    """`exposed` is the sum of building factor × liquefied share."""
    if stock is None or stock.empty:
        kinds = {"ward_code": "str", "part": int} | dict.fromkeys(_OF_STOCK, float)
        return pd.DataFrame(columns=list(kinds)).astype(kinds)
    cell = cell_positions(cells, stock)
    # A building in a sliver too thin to be a cell takes the last row.
    share, low, high = np.vstack([shares, np.full(3, np.nan)])[cell].T
    is_outside = np.append(cells["tendency"] == "outside", False)[cell]
    return stock.assign(
        unassessed=stock["buildings"] * np.isnan(share),
        outside=stock["buildings"] * (np.isnan(share) & is_outside),
        exposed=stock["factor"] * share,
        exposed_low=stock["least_factor"] * low,
        exposed_high=stock["factor"] * high,
    )


def _finished(sums: pd.DataFrame, has_buildings: bool, settings: DamageSettings) -> pd.DataFrame:
    """The published columns. Where nothing is assessed there is no figure, and not a 0."""
    is_blind = (sums["buildings"] > 0) & (sums["unassessed"] == sums["buildings"])
    exposed, low, high = (sums[f"exposed{end}"].mask(is_blind).to_numpy(float) for end in _ENDS)
    counts = {}
    by_class = dict(zip(DAMAGE_COUNTS, rates(settings), strict=True))
    for name, rate in (by_class | {DAMAGED: sum(by_class.values())}).items():
        counts[name] = rate * exposed
        counts[f"{name}_low"], counts[f"{name}_high"] = count_range(rate * low, rate * high)
    tallies = sums[[*TALLIES, "unassessed", "outside"]]
    tallies = tallies.fillna(0).astype(int) if has_buildings else tallies
    ground = sums.filter(regex="_km2$|^households").astype(float)
    ground.loc[~(ground["assessed_km2"] > 0), ground.columns.str.contains("liquefied")] = np.nan
    return pd.concat(
        [
            sums.filter(regex="_code$|_name$|^part$"),
            tallies[["buildings", "unassessed"]],
            pd.DataFrame(counts, sums.index),
            tallies[["outside", *TALLIES[1:]]],
            ground,
            sums[FARTHEST_STATION],
        ],
        axis=1,
    )
