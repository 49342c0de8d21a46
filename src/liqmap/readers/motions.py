"""Earthquake records: K-NET ASCII, JMA CSV, PEER AT2, or plain CSV of time and gal."""

import re

import numpy as np

from liqmap.arrays import Floats
from liqmap.config.follow_up import MotionSettings
from liqmap.errors import InputError
from liqmap.ground.motion import GAL_PER_G, Motion
from liqmap.language import msg
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.text import decode, plain

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_GAL_PER_UNIT = {"gal": 1.0, "cm/s": 1.0, "m/s": 100.0, "g": GAL_PER_G}


def read_motion(settings: MotionSettings) -> Motion:
    """The record without its offset, scaled if the settings ask for it."""
    try:
        data = settings.path.read_bytes()
        text = plain(decode(data))
        if "Scale Factor" in text[:2000]:
            step_s, gal = _knet(text)
        elif "SAMPLING RATE" in text[:2000]:
            step_s, gal = _jma(text, settings.component)
        elif "NPTS" in text[:2000]:
            step_s, gal = _peer(text)
        else:
            step_s, gal = _time_and_acceleration(data)
        if len(gal) < 16 or not 0 < step_s <= 0.1 or not np.isfinite(gal).all() or not np.ptp(gal):
            raise InputError(msg("needs 16 or more values that vary, at most 0.1 s apart"))
    except (InputError, OSError) as error:
        raise InputError(msg("{path}: {error}", settings.path, error)) from error
    gal = gal - gal.mean()
    if settings.scale_to_gal:
        gal = gal * settings.scale_to_gal / np.abs(gal).max()
    return Motion(settings.path.name, step_s, gal, settings.kind)


def _field(pattern: str, text: str, name: str) -> re.Match[str]:
    found = re.search(pattern, text)
    if found is None:
        raise InputError(msg("the header gives no {name}", name))
    return found


def _values(text: str, start: int) -> Floats:
    if stray := re.search(r"[^-+\d.eE,\s\x1a]", text[start:]):
        line = text.count("\n", 0, start + stray.start()) + 1
        raise InputError(msg("line {line}: '{stray}' is not part of a number", line, stray[0]))
    return np.array(re.findall(_NUMBER, text[start:]), dtype=np.float64)


def _knet(text: str) -> tuple[float, Floats]:
    if _field(r"Dir\.\s+(\S+)", text, msg("direction"))[1] in ("U-D", "3", "6"):
        raise InputError(msg("this is the vertical component; give the N-S or E-W file"))
    scale = _field(
        rf"Scale Factor\s+({_NUMBER})\(gal\)/([1-9][\d.]*)", text, msg("scale factor in gal")
    )
    hertz = float(_field(r"Sampling Freq\(Hz\)\s+([1-9]\d*)", text, msg("sampling frequency"))[1])
    counts = _values(text, _field(r"Memo\..*", text, msg("Memo. line")).end())
    seconds = float(_field(rf"Duration Time\(s\)\s+({_NUMBER})", text, msg("duration"))[1])
    if len(counts) < (seconds - 1) * hertz:
        raise InputError(
            msg(
                "cut off: {count} values for {seconds:g} s at {hertz:g} Hz",
                len(counts),
                seconds,
                hertz,
            )
        )
    return 1 / hertz, counts * float(scale[1]) / float(scale[2])


def _jma(text: str, component: str | None) -> tuple[float, Floats]:
    hertz = float(_field(r"SAMPLING RATE\s*=\s*([1-9]\d*)", text, msg("sampling rate"))[1])
    _field(r"UNIT\s*=\s*gal", text, msg("unit of gal"))
    values = _values(text, _field(r"NS\s*,\s*EW\s*,\s*UD", text, msg("line NS,EW,UD")).end())
    if len(values) % 3 or not len(values):
        raise InputError(msg("cut off: each row needs three values"))
    horizontal = values.reshape(-1, 3)[:, :2]
    stronger = np.abs(horizontal - horizontal.mean(axis=0)).max(axis=0).argmax()
    return 1 / hertz, horizontal[
        :, stronger if component is None else ("NS", "EW").index(component)
    ]


def _peer(text: str) -> tuple[float, Floats]:
    _field(r"(?i)units of g\b", text[:2000], msg("acceleration in units of g"))
    sizes = _field(
        rf"NPTS\s*=\s*(\d+)\s*,?\s*DT\s*=\s*({_NUMBER}).*|(\d+)\s+({_NUMBER})\s+NPTS.*",
        text,
        msg("NPTS and DT"),
    )
    count, values = int(sizes[1] or sizes[3]), _values(text, sizes.end())
    if len(values) < count:
        raise InputError(msg("cut off: {count} of {expected} values", len(values), count))
    return float(sizes[2] or sizes[4]), values[:count] * GAL_PER_G


def _time_and_acceleration(data: bytes) -> tuple[float, Floats]:
    header, pairs = "", []
    for number, cells in read_sheets(data)[0].rows:
        row = [plain(cell).replace(",", ".") for cell in cells if cell.strip()]
        if len(row) == 2 and all(re.fullmatch(_NUMBER, cell) for cell in row):
            pairs.append(row)
        elif pairs or re.fullmatch(_NUMBER, row[0]):
            raise InputError(
                msg("row {number}: expected two numbers, time in s and acceleration", number)
            )
        else:
            header = row[-1].lower()
    time_s, acceleration = np.array(pairs, dtype=np.float64).reshape(-1, 2).T
    steps_s = np.diff(time_s)
    if not len(steps_s) or np.ptp(steps_s) > 0.02 * abs(steps_s.mean()):
        raise InputError(msg("the first column must be time at even steps"))
    unit = re.search(r"(?<![a-z])(gal|cm/s|m/s|g)(?![a-z])", header.replace("_s2", "/s"))
    return float(steps_s.mean()), acceleration * _GAL_PER_UNIT[unit[1] if unit else "gal"]
