"""Area, population and households by rank, for wards and small areas."""

import numpy as np
import pandas as pd

from liqmap.arrays import Ints, positions_in, sum_by
from liqmap.assessment.ranks import PROBABILITY_COLUMNS, RANKS, rank_codes
from liqmap.mapping.sums.people import COUNTS

# The guideline's spacing for a site on uniform ground: one boring for 1,000 to 2,000 m².
GUIDELINE_BORINGS_PER_KM2 = 500
RANK_SUFFIXES = (*(rank.lower() for rank in RANKS), "unranked")


def ward_summary(wards: pd.DataFrame, cells: pd.DataFrame, borings: pd.DataFrame) -> pd.DataFrame:
    """One row a ward. The counts are empty if no census areas were given."""
    ward = positions_in(wards["ward_code"], cells["ward_code"])
    amounts = cells.reindex(columns=["area_m2", *COUNTS])
    table = _by_rank(ward, len(wards), amounts, cells)
    in_scope_km2 = (
        sum_by(ward, (cells["area_m2"] * (cells["tendency"] != "outside")).to_numpy(), len(wards))
        / 1e6
    )

    def area_share(area_m2: pd.Series) -> np.ndarray:
        return np.asarray(sum_by(ward, area_m2.to_numpy(), len(wards)) / 1e6 / table["area_km2"])

    def count(rows: pd.DataFrame) -> np.ndarray:
        return np.asarray(
            rows["ward_code"].value_counts().reindex(wards["ward_code"], fill_value=0)
        )

    ranked = borings[borings["rank"] != ""]
    in_scope = count(ranked[ranked["tendency"] != "outside"])
    return pd.concat(
        [pd.DataFrame(wards[["ward_code", "ward_name"]]).reset_index(drop=True), table], axis=1
    ).assign(
        landform_share=area_share(cells["area_m2"] * (cells["landform"] != "")),
        census_share=area_share(cells["census_area_m2"]).clip(max=1),
        borings=count(borings),
        ranked_borings=count(ranked),
        borings_per_km2=in_scope / np.where(in_scope_km2 > 0, in_scope_km2, np.nan),
        guideline_borings_per_km2=GUIDELINE_BORINGS_PER_KM2,
    )


def small_area_summary(
    small_areas: pd.DataFrame, overlaps: pd.DataFrame, cells: pd.DataFrame
) -> pd.DataFrame:
    """One row for each small area in each ward, from the overlaps that `people.settle` gives."""
    of_overlaps = cells[["rank", "tendency", *PROBABILITY_COLUMNS]].iloc[overlaps["cell"]]
    table = _by_rank(overlaps["part"].to_numpy(), len(small_areas), overlaps, of_overlaps)
    names = pd.DataFrame(small_areas[["ward_code", "area_code", "area_name"]])
    return pd.concat([names, table], axis=1)


def _by_rank(group: Ints, count: int, amounts: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """Totals, their split by shown rank, and the split expected from the probabilities.

    Both splits leave the same `unranked` part, so each adds up to the total with it. That part
    is in turn `outside` the method's scope, or `not_assessed` for want of evidence.
    """
    rank = rank_codes(cells["rank"]) % len(RANK_SUFFIXES)
    is_ranked = rank < len(RANKS)
    columns = {}
    measures = {"area_km2": amounts["area_m2"] / 1e6, **{name: amounts[name] for name in COUNTS}}
    for name, series in measures.items():
        values = series.to_numpy(float)
        by_rank = sum_by(group * len(RANK_SUFFIXES) + rank, values, count * len(RANK_SUFFIXES))
        by_rank = by_rank.reshape(count, len(RANK_SUFFIXES))
        by_rank[np.isnan(by_rank).any(axis=1)] = np.nan
        columns[name] = by_rank.sum(axis=1)
        columns |= {f"{name}_{suffix}": by_rank[:, i] for i, suffix in enumerate(RANK_SUFFIXES)}
        for suffix, probability in zip(RANK_SUFFIXES, PROBABILITY_COLUMNS, strict=False):
            expected = np.where(is_ranked, cells[probability].to_numpy(), 0) * values
            columns[f"expected_{name}_{suffix}"] = sum_by(group, expected, count)
    is_outside = (cells["tendency"] == "outside").to_numpy()
    for name, series in measures.items():
        for suffix, is_part in (("outside", is_outside), ("not_assessed", ~is_outside)):
            part = series.to_numpy(float) * (is_part & ~is_ranked)
            columns[f"{name}_{suffix}"] = sum_by(group, part, count)
    return pd.DataFrame(columns)


def by_class(cells: pd.DataFrame, classes: np.ndarray, order: list[str]) -> pd.DataFrame:
    """`area_km2` and `population` of each class in `order`; the latter is NaN if it is unknown."""
    amounts = pd.DataFrame({"area_km2": cells["area_m2"] / 1e6, "population": cells["population"]})
    sums = amounts.groupby(classes).sum().reindex(order, fill_value=0.0)
    return sums if cells["population"].notna().any() else sums.assign(population=np.nan)


def before_and_after(cells: pd.DataFrame) -> pd.DataFrame:
    """Area and population of each ward by rank, without and with the countermeasure."""
    amounts = cells.reindex(columns=["population"]).assign(area_km2=cells["area_m2"] / 1e6)
    rows = pd.MultiIndex.from_product(
        [sorted(cells["ward_code"].unique()), [*RANKS, ""]], names=["ward_code", "rank"]
    )
    table = pd.DataFrame(index=rows)
    for measure in ("area_km2", "population"):
        for stage, rank in (("before", "rank_before"), ("after", "rank")):
            sums = (
                amounts[measure]
                .groupby([cells["ward_code"], cells[rank]])
                .sum()
                .reindex(rows, fill_value=0)
            )
            table[f"{measure}_{stage}"] = sums if amounts[measure].notna().any() else np.nan
    return table.reset_index()
