import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from liqmap.config.editing import add_path, edit_config
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import ConfigError, LiqmapError


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a: 表 # 能", "a: 表 # 能\nlandform: [new]\n"),
        ("# landform: x\na: 1\n", "# landform: x\na: 1\nlandform: [new]\n"),
        ("landform:   # 地形\na: 1\n", "landform: [new]   # 地形\na: 1\n"),
        ("landform: []\n", "landform: [new]\n"),
        ("landform: old  # x\n", "landform: [old, new]  # x\n"),
        ("landform: ['o#d',]\n", "landform: ['o#d', new,]\n"),
        (
            "landform:\n# x\n  - old # y\n\n# z\na:\n- b\n",
            "landform:\n# x\n  - old # y\n  - new\n\n# z\na:\n- b\n",
        ),
        ("landform: [old, # x\n  b]\n", "landform: [old, # x\n  b, new]\n"),
        ("a:\n  landform: x\n", "a:\n  landform: x\nlandform: [new]\n"),
    ],
)
@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp932", "\r\n"), ("utf-16", "\r\n")],
)
def test_only_the_path_is_added(tmp_path, before, after, encoding, newline):
    path = tmp_path / "config.yaml"
    path.write_text("# 設定\n" + before, encoding, newline=newline)
    add_path(path, "landform", "new", is_list=True)
    assert path.read_bytes() == ("# 設定\n" + after).replace("\n", newline).encode(encoding)


@pytest.mark.parametrize(
    ("text", "mode"), [("landform: &a [old]\nb: *a\n", 0o644), ("a: 1\n", 0o444)]
)
def test_a_config_that_cannot_be_edited_safely_stays_as_it_is(tmp_path, text, mode):
    path = tmp_path / "config.yaml"
    path.write_text(text)
    path.chmod(mode)
    with pytest.raises(ConfigError, match="name new under `landform:`"):
        add_path(path, "landform", "new", is_list=True)
    assert (path.read_text(), list(tmp_path.iterdir())) == (text, [path])


TYPED = """# 見出し
name: 'a # b'   # 名前
list:
  - one  # 一
  # 間
  - {path: two}
section:
\u3000flag: true  # 旗
\u3000inner: {a: 1, b: [2, 3]}  # 中
\u3000text: |
\u3000\u3000line
# 末尾
"""
_WORDS = st.text(max_size=6) | st.sampled_from(["no", "01101", "1.5", "a: b", "# x", "2024-01-01"])
_VALUES = st.recursive(
    _WORDS | st.booleans() | st.integers(0, 99) | st.floats(-1e9, 1e9),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_WORDS, inner, max_size=3),
    max_leaves=4,
)
_PLACES = ["name", "new", "list", "section", "section.flag", "section.new", "section.text"]
_PLACES += ["section.inner", "section.inner.a", "section.inner.b", "section.inner.new"]


@given(st.sampled_from(_PLACES), st.none() | _VALUES)
def test_any_value_can_be_set_or_removed_and_every_comment_stays(tmp_path_factory, place, value):
    path = tmp_path_factory.getbasetemp() / "edited.yaml"
    path.write_text(TYPED, "utf-8")

    def change(content):
        *sections, key = place.split(".")
        for section in sections:
            content = content[section]
        content.pop(key, None) if value is None else content.update({key: value})

    change(wanted := read_yaml(path))
    try:
        edit_config(path, change)
    except ConfigError:
        # Only a block with comments in it cannot become a single value.
        assert place in ("list", "section") and path.read_text("utf-8") == TYPED
        return
    assert read_yaml(path) == wanted
    assert set(re.findall("# [^ -~\n]+$", TYPED, re.M)) <= set(
        re.findall("# [^ -~\n]+$", path.read_text("utf-8"), re.M)
    )


def test_a_hand_edit_in_the_midst_of_an_edit_is_not_overwritten(tmp_path):
    path = tmp_path / "config.yaml"
    path.write_text("a: 1\n")

    def change(content):
        path.write_text("a: 2\n")
        content["b"] = 1

    with pytest.raises(LiqmapError, match="changed meanwhile"):
        edit_config(path, change)
    assert path.read_text() == "a: 2\n"
