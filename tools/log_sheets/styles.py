"""The ways in which sheets differ. The first choice of each is that of the standard soil form."""

from types import SimpleNamespace

CHOICES = {
    "paper": [(842, 1191), (595, 842), (729, 1032), (1191, 842)],
    "per_m": [28.35, 28.35, 20.0, 36.0, 56.7],
    "size": [6.0, 5.0, 7.0],
    "font": ["IPAexGothic", "HeiseiMin-W3", "HeiseiKakuGo-W5"],
    # Quarter turns of the content, and whether the page is turned back for the viewer
    "turns": [0, 0, 0, 1, 3, 2],
    "is_turned_back": [True, False],
    "is_in_form": [False, False, True],
    "rules": ["strokes", "oblongs", "one_path"],
    "letters": ["words", "words", "single", "wide", "bold"],
    "headers": ["upright", "level", "turned"],
    "has_unit_row": [False, False, True],
    "strata_columns": [
        "elevation thickness depth symbol name",
        "elevation depth symbol name",
        "depth elevation thickness symbol name",
        "depth thickness name symbol",
        "symbol name depth",
    ],
    "scale_header": ["標尺", "標尺", "尺度", "深度"],
    "depth_header": ["深度", "深さ", "下端深度"],
    "name_header": ["土質区分", "土質名", "岩種区分", "現場土質名", "地質名", "工学的地質区分名"],
    "label_shift": [-0.6, 0, 0.6],
    "name_letters": [8, 5, 12],
    "names": ["bottom", "middle", "top", "upright"],
    "thin": ["pushed", "pushed", "names_pushed", "overprinted"],
    "pages": ["clipped", "cut", "cut_named"],
    "repeats": ["title", "headers", "nothing"],
    "blows": ["fraction", "fraction", "inline", "apart", "2015", "n"] * 5 + ["graph"],
    "has_steps": [True, False],
    "has_n": [True, False],
    "is_mm": [False, False, True],
    "test_depths": ["both", "both", "start", "range"],
    "graph": ["dots", "dots", "line", ""],
    "most_n": [60, 50],
    "sinking": ["0", "自沈", "ハンマー自沈"],
    "water": ["mark", "mark", "sign", "line", "title", "both", "remarks"],
    "water_form": ["{:.2f}", "GL-{:.2f}m", "-{:.2f}"],
    "water_date": ["8/26", "", "8.26", "H25.8.26", "8月26日"],
    "title": ["cells", "cells", "inline", "stacked"],
    "position": ["dms", "kanji", "decimal", "together", ""],
    "datum": ["", "", "世界測地系", "日本測地系", "日本測地系2011", "旧測地系"],
    "is_era": [True, False],
}


def standard_style(**changes):
    return SimpleNamespace(**{name: among[0] for name, among in CHOICES.items()} | changes)


def random_style(rng):
    return SimpleNamespace(**{name: rng.choice(among) for name, among in CHOICES.items()})
