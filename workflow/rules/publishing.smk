rule write_products:
    """Write the tables, GIS files, web map or print maps of one scenario."""
    input:
        [project.stamp(stage) for stage in ("products", "layers", "assess-{scenario}")],
        project.ground,
        project.layers,
        project.assessed_parts("{scenario}"),
        project.of_scenario("{scenario}", "summary.zip"),
        project.of_scenario("{scenario}", "validation.json"),
    output:
        directory(project.products("{scenario}", "{job}")),
    log:
        project.log("write_products-{scenario}-{job}"),
    threads: 1
    resources:
        mem_mb=4000,
    params:
        work=WORK,
    script:
        "../scripts/write_products.py"


rule publish:
    """Swap the complete new results for the old ones."""
    input:
        project.stamp("publish"),
        [project.product_folders(name) for name in project.config.scenarios],
    output:
        project.published,
    log:
        project.log("publish"),
    threads: 1
    resources:
        mem_mb=4000,
    params:
        work=WORK,
    script:
        "../scripts/publish.py"
