"""What stands behind one cell's rank: the logs that bear weight there, and its column."""

import numpy as np
import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.core.ground_columns import column_assessment, weights_at
from liqmap.core.study import Study
from liqmap.errors import LiqmapError
from liqmap.ground.mesh import Mesh
from liqmap.language import msg
from liqmap.publishing.sheets.cell_sheet import CellGround


def cell_ground(study: Study, assessment: Assessment, cell: pd.Series) -> CellGround:
    """`cell` is a row of the map's cells, with its `mesh_code`."""
    mesh = Mesh(study.settings.mesh_m)
    row, col = mesh.decode(np.array([int(cell["mesh_code"])]))
    lon, lat = (float(degrees[0]) for degrees in mesh.centre(row, col))
    cell = pd.Series({**cell, "row": row[0], "col": col[0], "lon": lon, "lat": lat})
    weights, start_weight = weights_at(study, assessment, lon, lat)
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
