"""What stands behind one cell's rank: the logs that bear weight there, and its column."""

import numpy as np
import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.core.boring_variants import with_evidence
from liqmap.core.ground_columns import column_assessment, located
from liqmap.core.map_model import MapModel, weights_at
from liqmap.core.regions import BORING_PLACE_COLUMNS
from liqmap.core.study import Study
from liqmap.errors import LiqmapError
from liqmap.ground.mesh import Mesh
from liqmap.language import msg
from liqmap.mapping.surroundings import PLACE_COLUMNS
from liqmap.mapping.withholding import is_withheld
from liqmap.publishing.sheets.cell_sheet import CellGround


def map_model_of(study: Study, assessment: Assessment, least_p_a: float) -> MapModel:
    """As the run had it, from an assessment `with_surroundings`."""
    locations, may_publish = assessment.locations, study.settings.publish.borings
    # The odds take long, and here bear only on which of several readings a cell shows.
    is_read_twice = locations["history"].to_numpy(bool) | is_withheld(
        assessment.ground.borings, may_publish
    )
    table = study.table(assessment, with_odds=bool(is_read_twice.any()), with_thresholds=False)
    evidence = with_evidence(study, assessment, table)
    return MapModel.of(
        evidence.assign(**locations[list(BORING_PLACE_COLUMNS)]), least_p_a, may_publish
    )


def cell_ground(
    study: Study, assessment: Assessment, model: MapModel, cell: pd.Series
) -> CellGround:
    """`cell` is a row of the map's cells, with its `mesh_code`."""
    mesh = Mesh(study.settings.mesh_m)
    row, col = mesh.decode(np.array([int(cell["mesh_code"])]))
    lon, lat = (float(degrees[0]) for degrees in mesh.centre(row, col))
    cell = pd.Series({**cell, "row": row[0], "col": col[0], "lon": lon, "lat": lat})
    # A cell's landform is its commonest, which need not be that at its centre.
    own = pd.DataFrame([cell]).filter(
        ["row", "col", "landform", "tendency", "history", "is_treated"]
    )
    around = located(study, pd.DataFrame({"lon": [lon], "lat": [lat]}))[list(PLACE_COLUMNS)]
    around["is_gap"] &= not cell["landform"]
    weights, start_weight = weights_at(own.join(around), model, study.settings, study.groundwater)
    if not cell["column_id"]:
        return CellGround(cell, weights, start_weight)
    column = column_assessment(assessment, cell)
    result = study.table(column, with_odds=False).iloc[0]
    if result["rank"] != cell["rank"]:
        raise LiqmapError(
            msg(
                "the column of cell {code} no longer gives its rank; run `liqmap run` again",
                cell["mesh_code"],
            )
        )
    return CellGround(cell, weights, start_weight, result, column.slice_table())
