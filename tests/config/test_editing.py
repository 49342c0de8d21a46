import pytest

from liqmap.config.editing import add_path
from liqmap.errors import ConfigError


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
