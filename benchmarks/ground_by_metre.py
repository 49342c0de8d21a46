"""How well `liqmap.columns` foretells the soil and N of hidden logs, against the nearest log."""

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

import liqmap
from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import geocentric_m

KINDS = ["gravel", "sand", "fines", "rock"]


def logged(ground):
    """Each log's soil and ln(1 + N) at the middle of each metre, from the table of slices."""
    slices = liqmap.slices(ground)
    parts = [
        slices[(slices["top_m"] <= top + 0.5) & (slices["bottom_m"] > top + 0.5)].assign(
            top_m=1.0 * top
        )
        for top in range(20)
    ]
    table = pd.concat(parts, ignore_index=True)
    log_n = np.log1p(table["n_value"].clip(upper=50)).where(table["n_origin"] == "measured")
    return table[["boring_id", "top_m", "soil_kind"]].assign(log_n=log_n)


def of_nearest(truth, xyz_m, fold, column):
    """At each depth, from the nearest log in another fold that has a value there."""
    found = pd.Series(index=truth.index, dtype=truth[column].dtype)
    for _, rows in truth.dropna(subset=column).groupby("top_m"):
        ids = rows["boring_id"]
        for number in range(5):
            is_hidden = (fold[ids] == number).to_numpy()
            nearest = cKDTree(xyz_m.loc[ids[~is_hidden]]).query(xyz_m.loc[ids[is_hidden]])[1]
            found[rows.index[is_hidden]] = rows[column].to_numpy()[~is_hidden][nearest]
    return found


def score(title, ground, scored, landform):
    """The `scored` logs are hidden by 1 km cell, with every other log of that cell."""
    ground = ground.select(ground.borings["boring_id"][ground.borings["lon"].notna()])
    places = ground.borings.set_index("boring_id")[["lon", "lat"]]
    row, col = Mesh(1000).locate(places["lon"], places["lat"])
    fold = pd.Series((row + 2 * col) % 5, places.index)
    estimated = pd.concat(
        liqmap.columns(
            ground.select(places.index[fold != n]),
            places[(fold == n) & places.index.isin(scored)],
            landform=landform,
        )
        for n in range(5)
    )
    truth = logged(ground)
    both = truth.merge(
        estimated.rename(columns={"place": "boring_id"}), "left", ["boring_id", "top_m"]
    )
    both = both[both["p_sand"].notna()]
    xyz_m = pd.DataFrame(geocentric_m(places["lon"], places["lat"]), places.index)
    likeliest = np.array(KINDS)[both[[f"p_{kind}" for kind in KINDS]].to_numpy().argmax(axis=1)]
    guesses = {
        "liqmap": (likeliest, np.log1p(both["n_value"])),
        "nearest log": [
            of_nearest(truth, xyz_m, fold, c)[both.index] for c in ("soil_kind", "log_n")
        ],
    }
    total = truth["boring_id"].isin(scored).sum()
    print(f"\n{title}: {len(both)} of {total} hidden metres get an estimate")
    for name, (soil, log_n) in guesses.items():
        right, error = (both["soil_kind"] == soil).mean(), (both["log_n"] - log_n).abs().mean()
        print(f"  {name}: soil right {right:.1%}, error of ln(1 + N) {error:.3f}")
