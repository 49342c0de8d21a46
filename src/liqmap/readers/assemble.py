"""From raw tables to the ground tables: datum, lab results, duplicates and ids."""

from pathlib import Path

import numpy as np
import pandas as pd

from liqmap.errors import InputError
from liqmap.ground.positions import geocentric_m
from liqmap.ground.tables import MESSAGE_COLUMNS, PART_TABLES, SCHEMAS, Ground, add_flags, has_flag
from liqmap.language import joined, msg, unpacked
from liqmap.readers.datum import check_grid, tokyo_to_jgd
from liqmap.readers.identity import boring_ids, find_originals
from liqmap.readers.publication import NOT_FOR_PUBLICATION
from liqmap.readers.raw_tables import Batch
from liqmap.readers.records import FROM_PDF, WATER_SCALED

# A summary this far from its log, and under another name, is about another hole.
LAB_MISMATCH_M = 100.0


def assemble(batch: Batch, datum_grid: Path | None = None) -> Ground:
    """The result does not depend on the order or the grouping in which files were read."""
    inputs = (
        batch["inputs"]
        .drop(columns=["unit", "is_unopened"])
        .sort_values("source")
        .set_index("source")
    )
    for column in MESSAGE_COLUMNS:
        codes, distinct = pd.factorize(inputs[column])
        messages = np.array([unpacked(text) for text in distinct], object)
        inputs[column] = pd.Series(messages[codes], inputs.index, object)
    check_grid(datum_grid, batch["borings"])
    logs = _on_jgd(batch["borings"], datum_grid)
    parts = {name: batch[name].drop(columns="unit") for name in PART_TABLES}
    lab_holes = _on_jgd(batch["lab_holes"], datum_grid)
    parts["samples"] = _with_lab_summaries(parts["samples"], lab_holes, logs, inputs)

    logs = _richest_first(logs, parts)
    original = find_originals(logs)
    is_kept = original == np.arange(len(logs))
    holes = _merge_copies(logs, original)[is_kept]
    holes["boring_id"] = boring_ids(holes)
    _account_for_copies(inputs, logs[~is_kept], holes.loc[original[~is_kept]], holes)

    holes = holes.sort_values("boring_id", ignore_index=True)
    tables = {"borings": holes[["boring_id", *SCHEMAS["borings"]]]}
    for name, part in parts.items():
        owner = pd.Index(holes["log"]).get_indexer(part["log"])
        columns = list(SCHEMAS[name])
        kept = part[columns].assign(owner=owner)[owner >= 0]
        if name == "samples":
            # Grading and plasticity of one sample are sometimes on two rows.
            kept = kept.sort_values(["owner", *columns])
            kept = kept.groupby(["owner", "top_m", "bottom_m"], as_index=False).first()
        kept = kept.iloc[np.lexsort((kept[columns[0]], kept["owner"]))].reset_index(drop=True)
        kept["boring_id"] = holes["boring_id"].array.take(kept["owner"].to_numpy())
        tables[name] = kept[["boring_id", *columns]]
    return Ground(**tables, inputs=inputs.reset_index())


def require_borings(ground: Ground, paths: list[Path]) -> None:
    """Fail, saying why, if borings were named and none could be read."""
    if not paths or len(ground.borings):
        return
    inputs = ground.inputs.sort_values("status", ascending=False, kind="stable")
    lines = [
        msg("  {source}: {reason}", row.source, row.reason) for row in inputs.head(10).itertuples()
    ]
    lines += [msg("  and {count} more files", len(inputs) - 10)] if len(inputs) > 10 else []
    named = ", ".join(map(str, paths))
    heading = msg("no boring could be read from {named}", named)
    raise InputError(joined("\n", [heading, *(lines or [msg("  no files")])]))


def _on_jgd(logs: pd.DataFrame, grid: Path | None) -> pd.DataFrame:
    logs = logs.copy()
    is_tokyo = (logs["is_tokyo_datum"] & logs["lon"].notna()).to_numpy()
    if is_tokyo.any():
        lon, lat = (logs[axis].to_numpy()[is_tokyo] for axis in ("lon", "lat"))
        logs.loc[is_tokyo, ["lon", "lat"]] = np.column_stack(tokyo_to_jgd(lon, lat, grid))
    logs[["lon", "lat"]] = logs[["lon", "lat"]].round(9)
    return logs.assign(flags=add_flags(logs["flags"], {"tokyo_datum": is_tokyo}))


def _with_lab_summaries(
    samples: pd.DataFrame, lab_holes: pd.DataFrame, logs: pd.DataFrame, inputs: pd.DataFrame
) -> pd.DataFrame:
    """Give each summary's samples to the log of the same delivery and number.

    Where that log is missing, one from elsewhere with the same name and position serves.
    """
    if lab_holes.empty:
        return samples
    orphans = lab_holes[~lab_holes["delivery_hole"].isin(logs["delivery_hole"])]
    namesakes = logs[logs["name"].isin(orphans["name"])]
    pairs = pd.concat(
        [
            lab_holes.merge(logs, on="delivery_hole", suffixes=("_lab", "")),
            _spotted(orphans).merge(_spotted(namesakes), on="spot", suffixes=("_lab", "")),
        ],
        ignore_index=True,
    )
    offset_m = geocentric_m(pairs["lon"], pairs["lat"]) - geocentric_m(
        pairs["lon_lab"], pairs["lat_lab"]
    )
    is_far = np.linalg.norm(offset_m, axis=1) > LAB_MISMATCH_M
    names = [
        pairs[c].str.lower().str.replace(r"[^0-9a-z]", "", regex=True) for c in ("name", "name_lab")
    ]
    is_other_hole = is_far & (names[0] != names[1])
    unused = lab_holes["source"][~lab_holes["source"].isin(pairs["source_lab"][~is_other_hole])]
    inputs.loc[unused, "status"] = "ignored"
    inputs.loc[unused, "reason"] = msg("a lab summary whose log was not read")
    inputs.loc[pairs["source_lab"][is_other_hole], "warnings"] = msg(
        "its hole's name and position differ from the log of the same number; samples not used"
    )
    links = pairs.loc[~is_other_hole, ["log_lab", "log", "depth_scale"]]
    moved = samples.rename(columns={"log": "log_lab"}).merge(links, on="log_lab")
    for depth in ("top_m", "bottom_m"):
        moved[depth] = (moved[depth] * moved["depth_scale"]).round(6)
    return pd.concat([samples, moved[samples.columns]], ignore_index=True)


def _spotted(holes: pd.DataFrame) -> pd.DataFrame:
    placed = holes[holes["lon"].notna() & (holes["name"] != "")]
    lon, lat = (placed[axis].round(5).astype("str") for axis in ("lon", "lat"))
    return placed.assign(spot=lon + lat + placed["name"])


def _richest_first(logs: pd.DataFrame, parts: dict[str, pd.DataFrame]) -> pd.DataFrame:
    def count(rows: pd.DataFrame) -> pd.Series:
        return logs["log"].map(rows["log"].value_counts()).fillna(0)

    strata = parts["strata"]
    richness = {
        "is_no_sheet": ~has_flag(logs["flags"], FROM_PDF),
        "is_placed": logs["lon"].notna(),
        "sample_count": count(parts["samples"]),
        "has_water": logs["water_depth_m"].notna(),
        "named_count": count(strata[strata["soil"] != ""]),
        "aged_count": count(strata[strata["age"] != ""]),
        "velocity_count": count(parts["velocities"]),
    }
    # Ties go by content before the file's name, so that renaming files changes nothing.
    ties = ["lon", "lat", "name", "soils", "source", "given_id"]
    soil_hashes = pd.util.hash_pandas_object(strata[["top_m", "soil"]], index=False) % 1_000_003
    soils = logs["log"].map(soil_hashes.groupby(strata["log"]).sum())
    end_m = logs["log"].map(strata.groupby("log")["bottom_m"].max())
    ranked = logs.assign(**richness, test_count=count(parts["tests"]), soils=soils, end_m=end_m)
    ascending = [False] * len(richness) + [True] * len(ties)
    return ranked.sort_values([*richness, *ties], ascending=ascending, ignore_index=True)


def _merge_copies(logs: pd.DataFrame, original: np.ndarray) -> pd.DataFrame:
    """A hole has the shallowest water that any of its copies gives, and is private if any is."""
    copies = logs.groupby(original)
    # A level that was taken from a sheet's scale yields to one that was written down.
    written_m = logs["water_depth_m"].mask(has_flag(logs["flags"], WATER_SCALED))
    has_data = logs["is_no_sheet"] & logs["has_water"]
    water_m = (
        written_m.groupby(original)
        .transform("min")
        .where(
            has_data.groupby(original).transform("any"), copies["water_depth_m"].transform("min")
        )
    )
    marks = {
        "merged": np.bincount(original, minlength=len(logs)) > 1,
        **{
            flag: np.isin(original, original[has_flag(logs["flags"], flag)])
            for flag in (NOT_FOR_PUBLICATION, "water_zero")
        },
    }
    return logs.assign(
        water_depth_m=water_m,
        dry_to_m=copies["dry_to_m"].transform("min").where(water_m.isna()),
        flags=add_flags(logs["flags"], marks),
    )


# not a message: only inputs.csv gives these reasons
def _account_for_copies(
    inputs: pd.DataFrame, copies: pd.DataFrame, originals: pd.DataFrame, holes: pd.DataFrame
) -> None:
    reasons = "the same hole as " + originals["source"] + " (" + originals["boring_id"] + ")"
    by_source = reasons.groupby(copies["source"].to_numpy()).agg(["first", "size"])
    has_own = by_source.index.isin(holes["source"])
    inputs.loc[by_source.index[~has_own], "status"] = "duplicate"
    inputs.loc[by_source.index[~has_own], "reason"] = by_source["first"][~has_own]
    inputs.loc[by_source.index[has_own], "reason"] = (
        inputs.loc[by_source.index[has_own], "reason"].astype("str")
        + ", of which "
        + by_source["size"][has_own].astype("str")
        + " merged with other files' copies"
    )
