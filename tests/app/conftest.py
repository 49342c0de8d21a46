from functools import partialmethod

import pytest
from builders import hole, write_files

from liqmap.app.desk import Desk
from liqmap.app.web import web_app

CONFIG = """# 手で書いたメモ
borings: [logs/a.csv]   # 柱状図
publish:
  borings: true   # 公表
"""


class Page:
    """Asks the app as its page does, with no socket."""

    def __init__(self, folder):
        self.desk, self.folder, self.config = Desk(folder), folder, folder / "config/config.yaml"
        self.client = web_app(self.desk, 8000).test_client()

    def open(self, path, method="GET", **options):
        return self.client.open(path, method=method, base_url="http://127.0.0.1:8000", **options)

    def ask(self, method, path, json=None, status=200, **options):
        options["headers"] = {"Project": self.desk.viewing_token} | options.get("headers", {})
        options |= {} if json is None else {"json": json}
        response = self.open(f"/{self.desk.token}/api/{path}", method, **options)
        assert response.status_code == status, response.text
        return response.json if response.is_json else response.data

    get, post = partialmethod(ask, "GET"), partialmethod(ask, "POST")

    def view(self, path, **options):
        return self.open(f"/{self.desk.viewing_token}/view/{path}", **options)

    def set(self, path, was, value, status=200):
        keys = [int(key) if key.isdecimal() else key for key in path.split(".")]
        return self.post(
            "settings", {"changes": [{"keys": keys, "was": was, "value": value}]}, status
        )

    def drop(self, files, key="borings", status=200):
        path = f"drops/{key}/{self.post(f'drops/{key}')}"
        for name, content in files.items():
            self.ask("PUT", path, query_string={"name": name}, data=content)
        return self.post(path, status=status)


@pytest.fixture
def app(tmp_path, monkeypatch):
    """A project with one log, and a secret beside its folder."""
    monkeypatch.chdir(tmp_path)
    log = hole((9, "砂", 3)).to_csv(index=False)
    write_files(tmp_path, {"secret.txt": "SECRET", "町/config/config.yaml": CONFIG})
    return Page(write_files(tmp_path / "町", {"logs/a.csv": log}))
