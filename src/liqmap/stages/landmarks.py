"""Stage: read what helps a reader find a place, once for every product."""

from liqmap.ground.surface.landmarks import Landmarks
from liqmap.stages.paper_jobs import landmarks_file
from liqmap.stages.project import Project
from liqmap.storage import read_json, read_tables, write_tables
from liqmap.storage.stored_tables import StoredTables


def store_landmarks(project: Project) -> None:
    """Keep only what lies around the mapped wards: N02 covers all Japan."""
    from liqmap.readers.layers.coast import with_sea
    from liqmap.readers.layers.landmark_layers import read_landmarks, surroundings_of

    tables = read_tables(project.layers, ["wards", "landform", "classes"])
    wards = tables["wards"]
    view = surroundings_of(wards[wards["ward_code"].isin(read_json(project.plan)["ward_codes"])])
    landmarks = read_landmarks(project.config, view)
    landmarks = with_sea(landmarks, view, wards, tables["landform"], tables["classes"])
    write_tables(landmarks_file(project), dict(landmarks.tables))
    print(landmarks.features["kind"].value_counts().to_string())


def load_landmarks(project: Project) -> Landmarks:
    """What `store_landmarks` stored; a table is read when it is first asked for."""
    return Landmarks(StoredTables().add([landmarks_file(project)]))
