import numpy as np
import pytest
import rasterio
from builders import hole
from rasterio.transform import Affine

import liqmap
from liqmap.readers.datum import tokyo_to_jgd

# Nodes of the 1 km mesh near Kobe: the rows from south to north, and the first column
ROWS, COLUMN = range(4152, 4160), 2816
LON = np.full(3, 100 + (COLUMN + 0.5) / 80)
# Off the old shore, in the cell that the shore crosses, and on land
LAT = np.array([4152.5, 4155.5, 4158.5]) / 120


def write_grid(path, north, east, sea_rows=0, taper=1):
    is_land = np.array([row >= ROWS[0] + sea_rows for row in ROWS]) * taper
    if path.suffix == ".par":
        lines = [
            f"{row // 80}{col // 80}{row % 80 // 10}{col % 80 // 10}{row % 10}{col % 10} "
            f"{north * land:9.5f} {east * land:9.5f}"
            for row, land in zip(ROWS, is_land, strict=True)
            for col in (COLUMN, COLUMN + 1)
        ]
        path.write_text("\n".join(["MeshCode dB(sec) dL(sec)", *lines]))
        return path
    corner = Affine(1 / 80, 0, 100 + (COLUMN - 0.5) / 80, 0, -1 / 120, (ROWS[-1] + 0.5) / 120)
    layout = {"width": 2, "height": len(ROWS), "count": 2, "dtype": "float32", "crs": "EPSG:4301"}
    with rasterio.open(path, "w", transform=corner, **layout) as grid:
        grid.write(np.multiply.outer([north, east], np.outer(is_land[::-1], [1.0, 1.0])))
        grid.descriptions = ("latitude_offset", "longitude_offset")
        grid.units = ("arc-second",) * 2
        grid.update_tags(TYPE="HORIZONTAL_OFFSET")
    return path


@pytest.mark.parametrize("name", ["g.par", "g.tif"])
def test_cells_off_the_old_shore_take_the_three_parameters(tmp_path, name):
    found = np.array(tokyo_to_jgd(LON, LAT, write_grid(tmp_path / name, 11.5, -10, sea_rows=4)))
    assert found[:, :2] == pytest.approx(np.array(tokyo_to_jgd(LON, LAT))[:, :2], abs=1e-9)
    assert found[:, 2] == pytest.approx([LON[2] - 10 / 3600, LAT[2] + 11.5 / 3600], abs=1e-8)


@pytest.mark.parametrize("name", ["g.par", "g.tif"])
@pytest.mark.parametrize(("shift", "cause"), [((-0.05, 0.2), "patch"), ((-11.5, 10), "backwards")])
def test_another_kind_of_grid_is_refused(tmp_path, name, shift, cause):
    with pytest.raises(liqmap.InputError, match=f"not a grid from the Tokyo datum.*{cause}"):
        tokyo_to_jgd(LON, LAT, write_grid(tmp_path / name, *shift))


def read_with(grid, datum="日本測地系", lon=LON[0]):
    table = grid.with_name("logs.csv")
    hole((20, "砂", 5), lon=lon, lat=LAT[1], datum=datum).to_csv(table, index=False)
    return liqmap.read(table, datum_grid=grid).borings


@pytest.mark.parametrize("name", ["g.par", "g.tif"])
@pytest.mark.parametrize("log", [{}, {"lon": 139.9}, {"datum": "JGD2011"}], ids=str)
def test_a_patch_that_dies_away_from_its_fault_is_refused_wherever_the_logs_lie(
    tmp_path, name, log
):
    patch = write_grid(tmp_path / name, 0.03, -0.02, taper=0.7 ** np.arange(len(ROWS)))
    with pytest.raises(liqmap.InputError, match="earthquake's patch"):
        read_with(patch, **log)


@pytest.mark.filterwarnings("error::liqmap.errors.LiqmapWarning")
@pytest.mark.parametrize("name", ["g.par", "g.tif"])
def test_a_grid_that_shifts_no_boring_is_reported(tmp_path, name):
    grid = write_grid(tmp_path / name, 11.5, -10)
    assert read_with(grid)["lon"].item() == pytest.approx(LON[0] - 10 / 3600, abs=1e-8)
    with pytest.warns(liqmap.errors.LiqmapWarning, match="covers none of the 1 on the Tokyo"):
        assert read_with(grid, lon=139.9)["lon"].item() == pytest.approx(139.8968, abs=1e-4)
    with pytest.warns(liqmap.errors.LiqmapWarning, match="none is on the Tokyo datum"):
        read_with(grid, datum="JGD2011")
