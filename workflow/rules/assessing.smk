rule assess:
    """Rank every boring under one scenario."""
    input:
        project.stamp("assess-{scenario}"),
        project.ground,
        project.layers,
    output:
        project.of_scenario("{scenario}", "assessed.zip"),
    log:
        project.log("assess-{scenario}"),
    threads: 1
    resources:
        mem_mb=4000,
    params:
        work=WORK,
    script:
        "../scripts/assess.py"


rule assess_tertiary:
    """Run the site response of one batch of borings."""
    input:
        project.stamp("tertiary-{scenario}"),
        project.of_scenario("{scenario}", "assessed.zip"),
        project.plan,
        project.stamp("assess-{scenario}"),
        project.ground,
        project.layers,
    output:
        project.of_scenario("{scenario}", "tertiary/{number}.zip"),
    log:
        project.log("assess_tertiary-{scenario}-{number}"),
    threads: 1
    resources:
        mem_mb=2000,
    params:
        work=WORK,
    script:
        "../scripts/assess_tertiary.py"
