"""Real logs, drawn as sheets in random styles and read back.

    python -m benchmarks.pdf_sheets DELIVERIES.zip [--logs 600] [--seed 0] [--keep FOLDER]

Every third sheet is spoilt. It fails if a sheet is accepted with a wrong reading.
"""

import argparse
import random
import re
import statistics
import sys
import zipfile
from collections import Counter
from pathlib import Path

import psutil

from liqmap.errors import InputError
from liqmap.readers.exchange.xml_document import parse_xml
from liqmap.readers.exchange.xml_files import read_xml_files
from liqmap.readers.pdf.pdf_files import read_pdf_files
from tools.log_sheets.drawing import SPOILS, draw, spoilt
from tools.log_sheets.holes import Blows, Hole, differences
from tools.log_sheets.styles import random_style


def real_holes(path, rng):
    """The upright, placed logs that have tests and a name for each stratum, in random order."""
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if re.search(r"(?i)bed\d+\.xml$", name)]
        for name in rng.sample(names, len(names)):
            data = archive.read(name)
            try:
                (log,) = next(read_xml_files({name: data}, None)).logs
                tests = sorted(map(_blows, parse_xml(data).iter("標準貫入試験")))
            except (InputError, ValueError):
                continue
            strata = [(round(s.bottom_m, 2), re.sub(r"\s", "", s.soil)) for s in log.strata]
            is_whole = strata and all(name for _, name in strata) and log.elevation_m > -100
            if is_whole and tests and not log.flags - {"water_zero"}:
                water_m = [round(log.water_depth_m, 2)] if log.water_depth_m > 0 else []
                place = (log.lon, log.lat, round(log.elevation_m, 2))
                yield Hole(log.name, *place, strata=strata, tests=tests, water_m=water_m)


def _blows(element):
    values = {
        child.tag.removeprefix("標準貫入試験_"): (child.text or "").strip() for child in element
    }
    per_cm = 10 if "0_100打撃回数" in values else 1
    steps = [
        (int(count), round(float(values.get(tag.replace("打撃回数", "貫入量")) or 0) / per_cm))
        for tag, count in values.items()
        if re.fullmatch(r"\d+_\d+打撃回数", tag) and count.isdecimal()
    ]
    blows, cm = int(values["合計打撃回数"]), round(float(values["合計貫入量"]) / per_cm)
    return Blows(round(float(values["開始深度"]), 2), blows, cm, tuple(s for s in steps if any(s)))


def _cpu_s():
    """With that of the process that opens the PDFs."""
    family = [psutil.Process(), *psutil.Process().children()]
    return sum(sum(process.cpu_times()[:2]) for process in family)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("deliveries", type=Path)
    parser.add_argument("--logs", type=int, default=600)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder for the sheets not read rightly")
    options = parser.parse_args()
    counts, causes, seconds = Counter(), Counter(), []
    holes = real_holes(options.deliveries, random.Random(options.seed))
    for number, hole in zip(range(options.logs), holes, strict=False):
        rng = random.Random(f"{options.seed} {number}")
        style, how = random_style(rng), rng.choice(SPOILS) if number % 3 == 2 else ""
        data = spoilt(hole, style, how, rng) if how else draw([hole], style)
        started = _cpu_s()
        try:
            _, _, reason, _, logs, _ = next(read_pdf_files({"": data}, None))
        except InputError as error:
            reason, logs = str(error), []
        seconds.append(_cpu_s() - started)
        wrong = [part for log in logs for part in differences(log, hole, style)]
        counts[
            "spoilt" if how else "whole", "wrong" if wrong else "right" if logs else "refused"
        ] += 1
        if not (logs or how):
            causes[re.sub(r"-?\d[\d.]*", "#", reason.split(";")[0])] += 1
        if options.keep and (wrong or not (logs or how)):
            (options.keep / f"{number}.pdf").write_bytes(data)
            (options.keep / f"{number}.txt").write_text(f"{hole}\n{style}\n{logs}", "utf-8")
            print(number, how, wrong or reason)
    for (kind, result), count in sorted(counts.items()):
        print(f"{kind:8}{result:9}{count:5}")
    for cause, count in causes.most_common():
        print(f"{count:5} whole sheets refused: {cause}")
    print(f"CPU s a sheet: median {statistics.median(seconds):.2f}, most {max(seconds):.2f}")
    sys.exit(any(result == "wrong" for _, result in counts))


if __name__ == "__main__":
    main()
