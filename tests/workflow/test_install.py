"""The wheel, installed outside the checkout in a folder with Japanese and a space in its name."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin

import pytest
import requests
from builders import ROOT


def test_init_check_run_and_the_app_from_a_wheel(tmp_path):
    uv = shutil.which("uv", path=Path(sys.executable).parent) or shutil.which("uv")
    if not uv:
        pytest.skip("building the wheel needs uv, which `make test` installs")
    home = tmp_path / "防災 課"
    scripts = home / "env" / ("Scripts" if os.name == "nt" else "bin")

    def run(*command, cwd=tmp_path):
        done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    run(uv, "build", "--quiet", "--wheel", "--out-dir", tmp_path, ROOT)
    run(uv, "venv", "--quiet", "--python", sys.executable, home / "env")
    (wheel,) = tmp_path.glob("*.whl")
    install = [
        uv,
        "pip",
        "install",
        "--quiet",
        "--compile-bytecode",
        "--python",
        scripts / "python",
    ]
    run(*install, "--constraint", ROOT / "constraints.txt", wheel)
    assert str(home) in run(scripts / "python", "-c", "import liqmap; print(liqmap.__file__)")
    run(scripts / "liqmap", "init", home / "町 一")
    for command in ("check", "run"):
        run(scripts / "liqmap", command, cwd=home / "町 一")
    assert "架空市西区" in (home / "町 一/results/standard/map.html").read_text("utf-8")

    command = [scripts / "liqmap", "app", home / "町 一", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, encoding="utf-8") as app:
        try:
            address, browser = app.stdout.readline().strip(), requests.Session()
            browser.trust_env = False
            page = browser.get(address, timeout=60)
            files = re.findall(r'(?:src|href)="([^"#]+\.(?:js|css))"', page.text)
            assert len(files) >= 3
            assert all(browser.get(urljoin(page.url, name), timeout=60).ok for name in files)
        finally:
            app.terminate()
