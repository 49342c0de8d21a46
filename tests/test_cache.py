"""The cache gives a kept answer only to the very same question."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import shapely

from liqmap.storage.cache import Cache, batch_numbers, content_key

ASKED = []


def length(thing):
    ASKED.append(thing)
    return len(thing)


def test_only_the_same_function_arguments_and_stamp_find_an_answer(tmp_path):
    ASKED.clear()
    cache = Cache(tmp_path, "a")
    assert [cache.call(length, text) for text in ("x", "yy", "x")] == [1, 2, 1]
    assert (cache.call(repr, "x"), Cache(tmp_path, "b").call(length, "x")) == ("'x'", 1)
    assert ASKED == ["x", "yy", "x"]


def test_a_function_that_can_read_more_than_it_is_given_is_refused(tmp_path):
    with pytest.raises(Exception, match="local object"):
        Cache(tmp_path).call(lambda: tmp_path)


def test_a_damaged_answer_is_worked_out_again_and_an_unused_one_goes(tmp_path):
    cache = Cache(tmp_path)
    cache.call(length, "used"), cache.call(length, "not used")
    for file in tmp_path.iterdir():
        file.write_bytes(file.read_bytes()[:-1])
        os.utime(file, (1, 1))
    assert cache.call(length, "used") == 4
    cache.drop_unused(since_ns=2 * 10**9)
    assert (len(list(tmp_path.iterdir())), cache.kept(length, "used")) == (1, 4)


def test_what_a_printed_table_or_outline_would_not_show_still_counts():
    table = pd.DataFrame({"n": np.arange(5000.0), "soil": "砂"})
    ring = shapely.Point(0, 0).buffer(1, 500)
    things = [
        table,
        table.assign(n=table["n"].mask(table.index == 2500, 2500.000001)),
        table.set_axis(table.index + 1),
        ring,
        shapely.remove_repeated_points(ring - shapely.box(-2, -0.001, -0.999, 0.001)),
    ]
    assert len({content_key(thing) for thing in things}) == len(things)
    assert content_key(table) == content_key(table.copy())


def test_settings_have_the_same_key_in_every_process():
    code = (
        "from liqmap.config.scenario import Scenario; from liqmap.storage.cache import content_key;"
        "print(content_key(Scenario(pga_gal=300, magnitude=8, fill_m=1, water_rise_m=1)))"
    )
    environments = [os.environ | {"PYTHONHASHSEED": seed} for seed in "123"]
    assert (
        len({subprocess.check_output([sys.executable, "-c", code], env=e) for e in environments})
        == 1
    )


def test_one_more_name_changes_few_batches():
    def batches(names):
        return {tuple(some) for _, some in pd.Series(names).groupby(batch_numbers(names, 20))}

    names = [f"{number:04}" for number in range(1000)]
    before = batches(names)
    assert 35 < len(before) < 65
    assert max(map(len, before)) < 60
    changed = [len(batches(sorted([*names, f"{n:04}a"])) - before) for n in range(0, 1000, 50)]
    assert (min(changed), np.median(changed)) == (1, 1)
