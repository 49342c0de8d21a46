"""The page for residents (災害学習情報): what happens, how to read the map, and what to do."""

from shapely import affinity

from liqmap.publishing import palette
from liqmap.publishing.cautions import shelter_cautions
from liqmap.publishing.drawing.canvas import (
    ACCENT,
    INK,
    MARGIN_MM,
    RULE,
    Box,
    Page,
    height_mm,
    path_of,
    path_of_boxes,
)
from liqmap.publishing.paper import margins, pictures
from liqmap.publishing.paper.ward import Ward
from liqmap.publishing.wording import Words

_GAP_MM, _BAR_MM = 8.0, 8.0
_FULL_MM = margins.RIGHT_MM - MARGIN_MM
_HALF_MM, _THIRD_MM = (_FULL_MM - _GAP_MM) / 2, (_FULL_MM - 2 * _GAP_MM) / 3
_SECOND_ROW_MM, _THIRD_ROW_MM = 114.0, 202.0


def guide_points(words: Words, topic: str) -> list[str]:
    """The lines `guide.TOPIC_1`, `guide.TOPIC_2` and so on."""
    lines = words.section("guide")
    return [text for key, text in lines.items() if key.removeprefix(f"{topic}_").isdecimal()]


def draw_guide(page: Page, ward: Ward, title: str, notice: str, parts: list[str]) -> None:
    """It speaks only of the `parts` that the ward has."""
    words, top, middle = ward.words, margins.BODY_TOP_MM, MARGIN_MM + _HALF_MM + _GAP_MM
    page.begin()
    margins.draw_heading(page, ward, f"{ward.name}　{title}", words("part.guide"), notice)
    bottom = margins.draw_footer(page, words, [words("caution"), words("guide.outline")])

    for left, topic, names in (
        (MARGIN_MM, "what", ("before", "during", "after")),
        (middle, "harm", ("house", "road", "pipes")),
    ):
        depth = _bar(page, left, top, _HALF_MM, words(f"guide.{topic}"))
        page.paragraph(left, depth, _HALF_MM, words(f"guide.{topic}_text"), 10.5)
        _pictures(page, words, left, depth + 13, names)

    depth = _bar(page, MARGIN_MM, _SECOND_ROW_MM, _HALF_MM, words("guide.read"))
    steps = [words("guide.read_find" + "_atlas" * ("atlas" in parts))]
    steps += [words(f"guide.read_{part}") for part in ("tendency", "rank", "pl") if part in parts]
    steps += [words("guide.read_unranked" if "rank" in parts else "guide.read_no_rank")]
    room = (MARGIN_MM, depth, _HALF_MM, _THIRD_ROW_MM - depth - 3)
    steps += [words("guide.read_limits")]
    steps += [" ".join(shelter_cautions(words))] if ward.has_shelters else []
    _points(page, room, steps, "number")
    topic = "crust" if "rank" in parts else "crust_no_rank"
    depth = _bar(page, middle, _SECOND_ROW_MM, _HALF_MM, words(f"guide.{topic}"))
    page.paragraph(middle, depth, _HALF_MM, words("guide.crust_text"), 10.5)
    _pictures(page, words, middle, depth + 13, ("A", "B", "C"), has_ranks="rank" in parts)

    for number, topic in enumerate(("build", "prepare", "ask")):
        left = MARGIN_MM + number * (_THIRD_MM + _GAP_MM)
        depth = _bar(page, left, _THIRD_ROW_MM, _THIRD_MM, words(f"guide.{topic}"))
        end = _contacts(page, ward, left, bottom) if topic == "ask" and ward.contacts else bottom
        room = (left, depth, _THIRD_MM, end - depth - 1)
        _points(page, room, guide_points(words, topic), "dot" if topic == "ask" else "box")


def _bar(page: Page, left: float, top: float, width: float, heading: str) -> float:
    page.box((left, top, width, _BAR_MM), ACCENT)
    page.text(left + 3, top + 5.9, heading, 14, "#ffffff", most_mm=width - 6, bold=True)
    return top + _BAR_MM + 1.5


def _pictures(
    page: Page,
    words: Words,
    left: float,
    top: float,
    names: tuple[str, ...],
    has_ranks: bool = False,
) -> None:
    width = (_HALF_MM - 2 * 5) / 3
    scale = width / pictures.WIDTH
    for number, name in enumerate(names):
        box = (left + number * (width + 5), top, width, scale * pictures.HEIGHT)
        with page.clipped(path_of_boxes([box])):
            for shape in pictures.picture_shapes(name):
                placed = affinity.affine_transform(shape.geometry, (scale, 0, 0, scale, *box[:2]))
                page.draw(path_of(placed), shape.fill, shape.line, scale * shape.width)
        page.box(box, line=RULE)
        if has_ranks:
            colour = palette.SHOWN[palette.RANK_CLASSES[name][0]].colour
            page.box((box[0] + 2, top + 2, 9, 9), colour, INK)
            ink = "#ffffff" if name == "C" else INK
            page.text(box[0] + 6.5, top + 8.7, name, 17, ink, align=0.5, bold=True)
        caption = words(f"guide.picture_{name}")
        size = margins.fitting_size([caption], width, 17, 9.5)
        page.paragraph(box[0], top + box[3] + 0.8, width, caption, size)


def _points(page: Page, room: Box, lines: list[str], mark: str) -> None:
    left, depth, width, height = room
    size = margins.fitting_size(lines, width - 7, height - 0.6 * len(lines), 12)
    for number, line in enumerate(lines, start=1):
        middle = depth + 0.28 * size
        if mark == "box":
            page.box((left + 0.8, middle - 1.7, 3.4, 3.4), line=INK, width=0.3)
        else:
            page.dots([(left + 2.5, middle)], 4.8 if mark == "number" else 1.6, ACCENT)
        if mark == "number":
            page.text(left + 2.5, middle + 1.2, str(number), 9.5, "#ffffff", align=0.5, bold=True)
        depth = page.paragraph(left + 7, depth, width - 7, line, size) + 1.6


def _contacts(page: Page, ward: Ward, left: float, bottom: float) -> float:
    """The town's own lines, in a frame at the foot of the column; returns its top."""
    width = _THIRD_MM - 6
    size = margins.fitting_size(ward.contacts, width, 34, 11)
    top = bottom - height_mm(ward.contacts, width, size) - 9.5
    page.box((left, top, _THIRD_MM, bottom - top), "#eef3f8", ACCENT, 0.4)
    page.text(left + 3, top + 5.5, ward.words("guide.contacts"), 11, ACCENT, bold=True)
    depth = top + 7
    for line in ward.contacts:
        depth = page.paragraph(left + 3, depth, width, line, size)
    return top
