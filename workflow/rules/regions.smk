def planned():
    """The wards and tiles, which are known only once the borings are read."""
    return read_json(Path(checkpoints.plan_wards.get().output[0]))


rule read_layers:
    """Read wards, landform, history and small areas."""
    input:
        project.stamp("layers"),
    output:
        project.layers,
    log:
        project.log("read_layers"),
    threads: 1
    resources:
        mem_mb=2000,
    params:
        work=WORK,
    script:
        "../scripts/read_layers.py"


checkpoint plan_wards:
    """Choose the wards and their tiles."""
    input:
        project.stamp("plan"),
        project.layers,
        project.ground,
    output:
        project.plan,
    log:
        project.log("plan_wards"),
    threads: 1
    resources:
        mem_mb=1000,
    params:
        work=WORK,
    script:
        "../scripts/plan_wards.py"


rule cut_cells:
    """Clip one tile's cells to the wards."""
    input:
        project.stamp("cells"),
        project.layers,
    output:
        project.cells("{wards}", "{tile}"),
    log:
        project.log("cut_cells-{wards}-{tile}"),
    threads: 1
    resources:
        mem_mb=2000,
    params:
        work=WORK,
    script:
        "../scripts/cut_cells.py"
