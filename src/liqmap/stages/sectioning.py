"""Stage: cut a scenario's sections, along the user's lines or across each ward."""

from dataclasses import replace

import pandas as pd

from liqmap.arrays import Ints
from liqmap.core import section_cutting
from liqmap.ground.mesh import Mesh
from liqmap.ground.tables import Ground
from liqmap.mapping.sections.section import section_tables
from liqmap.mapping.surroundings import AROUND_COLUMNS
from liqmap.stages.assessing import assessed_table, stored_study
from liqmap.stages.preparing import load_region
from liqmap.stages.project import Project
from liqmap.storage import read_json, write_tables
from liqmap.storage.stored_tables import StoredTables


def cut_sections(project: Project, name: str) -> None:
    """The map's cells are read a part at a time."""
    config, plan, study = project.config, read_json(project.plan), stored_study(project)
    assessment = study.assess(Ground.load(project.ground), config.scenarios[name])
    # Finding these again would take as long as the sections do.
    around = assessed_table(project, name, "evidence")[list(AROUND_COLUMNS)]
    assessment = replace(assessment, locations=assessment.locations.join(around))
    mesh = Mesh(config.mesh_m)
    tiles = StoredTables().add([project.of_scenario(name, f"tiles/{t}.zip") for t in plan["tiles"]])

    def cells_of(codes: Ints) -> pd.DataFrame:
        parts = (
            part.assign(mesh_code=mesh.codes(part["row"].to_numpy(), part["col"].to_numpy()))
            for part in tiles.parts("cells", ["row", "col", *section_cutting.CELL_COLUMNS])
        )
        return pd.concat(part[part["mesh_code"].isin(codes)] for part in parts)

    wards = load_region(project).wards
    lines = section_cutting.given_lines(config) or section_cutting.chosen_lines(
        wards[wards["ward_code"].isin(plan["ward_codes"])],
        tiles.parts("cells", ["row", "col", "ward_code", "rank", "tendency", "landform"]),
        mesh,
        section_cutting.drawable_borings(study, assessment),
    )
    sections = section_cutting.cut_sections(study, assessment, lines, cells_of)
    write_tables(project.of_scenario(name, "sections.zip"), section_tables(sections))
