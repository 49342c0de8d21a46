"""The formulas as a calculation sheet prints them."""

from liqmap.config.scenario import Scenario
from liqmap.publishing.wording import Words


def formulas(scenario: Scenario, words: Words) -> list[str]:
    """The formulas of the scenario's code and edition."""
    sand, gravel = words("sheet.sand"), words("sheet.gravel")
    if scenario.code == "aij":
        lines = [
            (
                f"N1 = N √({98 if scenario.edition_year == 2001 else 100} / σ'N),  Na = N1 + "
                "ΔNf,  (Fc, ΔNf) = (5, 0) (10, 6) (20, 8) (50, 11)"
            ),
            "R = 0.45 × 0.57 × [16 √Na / 100 + (16 √Na / 80)^14]",
            (
                "L = 0.1 (M − 1) (αmax / 980) (σ / σ') rd,  rd = 1 − 0.015 z,  M = "
                f"{scenario.magnitude:g}"
            ),
            f"Dcy = Σ γcy Δz;  γcy: {words('sheet.chart')}",
        ]
    else:
        if scenario.edition_year == 2012:
            na = (
                "c1 N1 + c2;  c1 = 1 (Fc < 10), (Fc + 40) / 50 (Fc < 60), Fc / 20 − 1;  c2 "
                "= 0 (Fc < 10), (Fc − 10) / 18"
            )
            loose = "Na"
        else:
            na = (
                "cFC (N1 + 2.47) − 2.47;  cFC = 1 (Fc < 10), (Fc + 20) / 30 (Fc < 40), (Fc "
                "− 16) / 12"
            )
            loose = "(0.85 Na + 2.1)"
        cw = (
            "1 (RL ≦ 0.1), 3.3 RL + 0.67 (RL ≦ 0.4), 2"
            if scenario.motion_factor == "type2"
            else scenario.motion_factor
        )
        lines = [
            f"N1 = 170 N / (σ'N + 70);  {gravel} (D50 ≧ 2): Na = [1 − 0.36 log10(D50 / 2)] N1",
            f"{sand}: Na = {na}",
            (
                f"RL = 0.0882 √({loose} / 1.7) (Na < 14),  0.0882 √(Na / 1.7) + 1.6 × 10^−6 (Na "
                "− 14)^4.5"
            ),
            f"R = cw RL,  cw = {cw};  L = rd khgL σ / σ',  rd = 1 − 0.015 z,  khgL = gal / 1000",
            words("sheet.de"),
        ]
    pl = (
        "FL = Ch R / L;  PL = Σ ΔPL,  ΔPL = (1 − FL) (10 − 0.5 zm) Δz  (FL ≦ 1),  zm = (z1 "
        "+ z2) / 2,  Δz = z2 − z1"
    )
    return [words("sheet.stresses"), *lines, pl, words("sheet.h1")]
