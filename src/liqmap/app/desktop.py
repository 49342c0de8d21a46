"""The app with no terminal: starting it from an icon, making that icon, and choosing a folder."""

import os
import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import platformdirs

from liqmap.errors import LiqmapError, explained
from liqmap.language import msg, shown

# With no window to close, the app ends when no page has been open for so long.
_MOST_IDLE_S = 8 * 3600
_START = ("-P", "-m", "liqmap.app.desktop")
# The values come in the environment, so that no name can be read as a command.
# not a message
_MAKE_LINK = (
    "$ErrorActionPreference = 'Stop';"
    "$path = Join-Path ([Environment]::GetFolderPath('Desktop')) $env:LIQMAP_LINK;"
    "if (Test-Path -LiteralPath $path) { exit 17 };"
    "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($path);"
    "$link.TargetPath = $env:LIQMAP_TARGET; $link.Arguments = $env:LIQMAP_ARGUMENTS; $link.Save()"
)
_EXISTS_STATUS = 17
# not a message
_ASK_FOLDER = (
    "import sys, tkinter, tkinter.filedialog; root = tkinter.Tk(); root.withdraw();"
    "root.attributes('-topmost', True);"
    "sys.stdout.buffer.write((tkinter.filedialog.askdirectory() or '').encode())"
)


def main() -> None:
    """`liqmap-app [DIR]`: as `liqmap app`, with no console."""
    if sys.platform == "win32" and Path(sys.executable).name.lower() == "pythonw.exe":
        # With no console at all, every job of a run would open one. They share this hidden one.
        command = [str(Path(sys.executable).with_name("python.exe")), *_START, *sys.argv[1:]]
        done = subprocess.run(
            command,
            creationflags=subprocess.CREATE_NO_WINDOW,
            env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if done.returncode:
            import ctypes

            said = done.stderr.decode(errors="replace")[-1500:]
            ctypes.windll.user32.MessageBoxW(None, said, "liqmap", 0x10)
        return
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from liqmap.app.serving import serve

    folder = Path(sys.argv[1]) if sys.argv[1:] else usual_home()
    try:
        serve(folder, 0, True, _MOST_IDLE_S)
    except (LiqmapError, OSError) as error:
        sys.exit(shown(explained(error)))


def usual_home() -> Path:
    """The folder for the projects of a user who names none."""
    return platformdirs.user_documents_path() / "liqmap"


def make_shortcut(folder: Path) -> str:
    """Put an icon that opens this project on the desktop, over no other. Gives its name."""
    name = " ".join(["liqmap", *folder.name.split()])
    try:
        if sys.platform == "win32":
            _make_windows_link(f"{name}.lnk", folder)
        else:
            _make_launcher(name, [sys.executable, *_START, str(folder)])
    except FileExistsError as error:
        raise LiqmapError(
            msg("the desktop has '{name}' already; delete that to make it anew", name)
        ) from error
    return name


def _make_windows_link(file_name: str, folder: Path) -> None:
    values = {
        "LIQMAP_LINK": file_name,
        "LIQMAP_TARGET": str(Path(sys.executable).with_name("pythonw.exe")),
        "LIQMAP_ARGUMENTS": subprocess.list2cmdline([*_START, str(folder)]),
    }
    # By its full path, as Windows would look among the project's files first.
    shell = Path(os.environ["SYSTEMROOT"], "System32/WindowsPowerShell/v1.0/powershell.exe")
    command = [str(shell), "-NoProfile", "-NonInteractive", "-Command", _MAKE_LINK]
    status = subprocess.run(command, env=os.environ | values, capture_output=True).returncode
    if status == _EXISTS_STATUS:
        raise FileExistsError(file_name)
    if status:
        raise LiqmapError(
            msg(
                "Windows refused to make the shortcut. Right-click the desktop, choose New and "
                "Shortcut, and give this target: {target}",
                subprocess.list2cmdline([values["LIQMAP_TARGET"], *_START, str(folder)]),
            )
        )


def _make_launcher(name: str, command: list[str]) -> None:
    # not a message
    if sys.platform == "darwin":
        suffix, text = ".command", f"#!/bin/sh\nexec {shlex.join(command)}\n"
    else:
        # The Desktop Entry Specification's quoting, within its escapes for any string
        marks = {"\\": "\\" * 4, "%": "%%", "\n": r"\n"} | {c: rf"\\{c}" for c in '"`$'}
        line = " ".join(f'"{word.translate(str.maketrans(marks))}"' for word in command)
        suffix, text = ".desktop", f"[Desktop Entry]\nType=Application\nName={name}\nExec={line}\n"
    path = platformdirs.user_desktop_path() / f"{name}{suffix}"
    path.parent.mkdir(exist_ok=True)
    with path.open("x", encoding="utf-8") as launcher:
        launcher.write(text)
    path.chmod(0o755)


def can_ask_folder() -> bool:
    """Whether the system's own dialog can be shown."""
    has_screen = sys.platform != "linux" or bool(os.environ.get("DISPLAY"))
    return has_screen and find_spec("_tkinter") is not None


def ask_folder() -> str:
    """Empty if the user cancels. The page learns of no other folder than the chosen one."""
    done = subprocess.run([sys.executable, "-I", "-c", _ASK_FOLDER], capture_output=True)
    if done.returncode:
        raise LiqmapError(msg("no dialog could be opened; paste the folder's address instead"))
    return os.path.normpath(done.stdout.decode()) if done.stdout else ""


if __name__ == "__main__":
    main()
