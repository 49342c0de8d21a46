"""Keeps the Japanese catalogues in step with the source: `python -m tools.messages`.

A template is the first argument of `msg`, a `help=` or a command's docstring. A new one is added
with an empty translation, which fails a test. So does English outside `msg`, unless the comment
`# not a message` stands above its statement.
"""

import ast
import re
from collections import defaultdict
from pathlib import Path

import polib

from liqmap.language import CATALOGUES, blanks

SOURCE = CATALOGUES.parent.parent
# Other libraries' words, which the source looks up but does not hold; kept by hand
OUTSIDE = CATALOGUES / "outside.po"
# Products take their words from wording.yaml, so there only errors and warnings are messages.
_PRODUCTS = ("publishing", "assessment")
_SPEAKERS = {"say", "warn", "progress_bar", "shown", "prompt", "confirm", "fault", "Outcome"}
_SILENT = {"print", "compile", "fullmatch", "match", "search", "sub", "findall", "query", "execute"}
_TWO_WORDS = re.compile(r"[A-Za-z}]['`:,;.)]* +['`(-]*[a-z]{2}|[A-Za-z][a-z]+[:,]? +['`(]*[{\dA-Z]")
_WAIVER = "# not a message"


class Scan:
    """The `templates` of one file's text, and its `faults`."""

    def __init__(self, file, text):
        self.file, self.lines, self.templates, self.faults = file, text.splitlines(), [], []
        self._visit(ast.parse(text), is_spoken=False)

    def _visit(self, node, is_spoken):
        children, earlier = list(ast.iter_child_nodes(node)), len(self.faults)
        match node:
            case ast.Compare():
                children = [child for child in children if not isinstance(child, ast.Constant)]
            case ast.Expr(ast.Constant()) | ast.keyword("description" | "metavar"):
                return
            case ast.keyword("help", ast.Constant(template)):
                self.templates.append(template)
                return
            case ast.FunctionDef() if self._is_command(node):
                self.templates += [
                    " ".join(part.split()) for part in ast.get_docstring(node).split("\n\n")
                ]
            case ast.Call(ast.Name("msg"), [ast.Constant(template), *children]):
                self._take(node, template, children)
                is_spoken = False
            case ast.Call(ast.Name("msg"), [ast.JoinedStr(), *_]):
                self._fault(node, "a template is no f-string")
                return
            case ast.Call(ast.Name("str"), [ast.Name("error")]) if is_spoken:
                self._fault(node, "this loses the Japanese; use message_of")
            case ast.Call(ast.Attribute(ast.Constant(), "join")) if is_spoken:
                self._fault(node, "this loses the Japanese; use joined")
            case ast.Call(ast.Name(called), [ast.Constant(str())]) if _speaks(called):
                self._fault(node, "write it with msg")
                return
            case ast.Call(function):
                called = getattr(function, "attr", getattr(function, "id", ""))
                if called in _SILENT:
                    return
                is_spoken |= _speaks(called)
            case ast.JoinedStr(parts):
                children = [part for part in parts if not isinstance(part, ast.Constant)]
                text = "".join("{}" if part in children else part.value for part in parts)
                if is_spoken or self._is_prose(text, is_spoken) or "{error}" in ast.unparse(node):
                    self._fault(node, "write it with msg")
            case ast.Constant(str(text)) if self._is_prose(text, is_spoken):
                self._fault(node, "write it with msg")
        for child in children:
            self._visit(child, is_spoken)
        if isinstance(node, ast.stmt) and self.lines[node.lineno - 2].strip().startswith(_WAIVER):
            del self.faults[earlier:]

    def _take(self, node, template, values):
        if values and len(values) != len(blanks(template)):
            self._fault(node, "give one value for each named blank")
        elif not values and re.search(r"\{\w*(![rs])?(:\S*)?\}", template):
            self._fault(node, "the blanks have no values")
        # One such as "{path}: {error}" is the same in every language.
        if re.search("[A-Za-z]{2}", re.sub(r"\{\w+[^{}]*\}", "", template)):
            self.templates.append(template)

    def _is_command(self, function):
        return self.file.startswith("cli/") and (
            f"({Path(self.file).stem}.{function.name})"
            in (SOURCE / "cli/__init__.py").read_text("utf-8")
        )

    def _is_prose(self, text, is_spoken):
        # Japanese, or a regular expression
        is_english = _TWO_WORDS.search(text) and not re.search(r"^[ぁ-ヿ一-鿿]|\\[a-z]", text)
        return is_english and (is_spoken or not self.file.startswith(_PRODUCTS))

    def _fault(self, node, cause):
        self.faults.append(f"{self.file}:{node.lineno}: {cause}: {ast.unparse(node)[:70]}")


def _speaks(called):
    return called in _SPEAKERS or called.endswith("Error")


def scans():
    """Every file of the source."""
    files = sorted(path.relative_to(SOURCE).as_posix() for path in SOURCE.rglob("*.py"))
    return [Scan(file, (SOURCE / file).read_text("utf-8")) for file in files]


def faults(scanned):
    """Where a message is written in a way that cannot be translated."""
    return [f for s in scanned for f in s.faults]


def translations():
    """The Japanese of each template, from all catalogues."""
    paths = sorted(CATALOGUES.glob("*.po"))
    return {e.msgid: e.msgstr for path in paths for e in polib.pofile(path.read_text("utf-8"))}


def update(scanned, japanese):
    """Put each template in the catalogue of the first package that has it, and drop the rest."""
    homes, packages = {}, defaultdict(list)
    for scan in scanned:
        for template in scan.templates:
            homes.setdefault(template, scan.file.split("/")[0] if "/" in scan.file else "liqmap")
    for template in sorted(homes):
        packages[homes[template]].append(template)
    for path in set(CATALOGUES.glob("*.po")) - {OUTSIDE}:
        path.unlink()
    for package, templates in packages.items():
        catalogue = polib.POFile(wrapwidth=0)
        catalogue.metadata = {"Language": "ja", "Content-Type": "text/plain; charset=UTF-8"}
        catalogue += [polib.POEntry(msgid=t, msgstr=japanese.get(t, "")) for t in templates]
        catalogue.save(str(CATALOGUES / f"{package}.po"), newline="\n")
    return [f"{home}.po: no Japanese for {t!r}" for t, home in homes.items() if not japanese.get(t)]


if __name__ == "__main__":
    found = scans()
    print("\n".join(faults(found) + update(found, translations())) or "Nothing is missing.")
