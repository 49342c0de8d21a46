"""Bringing a config's text to other values, by the smallest edits that get there.

Libraries that write YAML back lay all of it out anew, and read neither tabs nor full-width spaces.
"""

import json
import re
from itertools import accumulate
from typing import Any

import yaml

from liqmap.config.yaml_file import Loader, ascii_layout

_MOST_EDITS = 1000
_COMMENT = re.compile(r"(?<!\S)#[^\r\n]*")


def rewritten(text: str, wanted: dict[str, Any]) -> str:
    """The text that reads as `wanted`, with all its comments; `ValueError` if there is none."""
    comments = set(_Text(text).comments())
    for _ in range(_MOST_EDITS):
        now = _Text(text)
        if now.content == wanted:
            if comments <= set(now.comments()):
                return text
            break
        if text == (text := now.nearer(now.root, now.content, wanted, None)):
            break
    raise ValueError(text)


def _flow(value: Any) -> str:
    """On one line, in a form that holds both inside brackets and outside them."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    dumped: str = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, width=10**6)
    return dumped.strip()[1:-1] if len(dumped.splitlines()) == 1 else json.dumps(value)


def _block(entries: dict[Any, Any], indent: str) -> list[str]:
    """A section gets a line for each of its keys; anything deeper stays on its line."""
    lines = []
    for key, value in entries.items():
        if value and isinstance(value, dict) and not indent:
            lines += [f"{_flow(key)}:", *_block(value, "  ")]
        else:
            lines.append(f"{indent}{_flow(key)}: {_flow(value)}")
    return lines


class _Text:
    """A config's text, with the place of each value in it. Each edit gives a new text."""

    def __init__(self, text: str) -> None:
        self.text, self.newline = text, "\r\n" if "\r\n" in text else "\n"
        typed = text.splitlines(keepends=True)
        self._read = "\n".join(map(ascii_layout, typed))
        self._starts = [0, *accumulate(map(len, typed))]
        # A tab or a full-width space of indentation is read as two spaces.
        self._shifts = [len(ascii_layout(line)) - len(line.rstrip()) for line in typed] + [0]
        self.root, self.content = yaml.compose(self._read, Loader), yaml.load(self._read, Loader)
        self.content = {str(key): value for key, value in self.content.items()}

    def comments(self, start: int = 0, end: int | None = None) -> list[str]:
        """A # inside a value starts none."""
        bare = list(self.text)
        for token in yaml.scan(self._read, Loader):
            if isinstance(token, yaml.ScalarToken):
                first, last = self._at(token.start_mark), self._at(token.end_mark)
                bare[first:last] = "x" * (last - first)
        return _COMMENT.findall("".join(bare)[start:end])

    def nearer(self, node: Any, old: Any, new: Any, key: Any) -> str:
        """The text after one edit of `node`, which is the value of `key` if it has one."""
        if isinstance(new, dict) and isinstance(node, yaml.MappingNode) and old:
            return self._nearer_mapping(node, old, new)
        if isinstance(new, list) and isinstance(node, yaml.SequenceNode) and old:
            return self._nearer_list(node, old, new)
        start, end = self._at(node.start_mark), self._end(node)
        if start < end:
            return self.text[:start] + _flow(new) + self.text[end:]
        if new and isinstance(new, dict) and key is not None and not key.start_mark.column:
            return self._after_line(start, _block(new, "  "))
        return f"{self.text[:start]} {_flow(new)}{self.text[start:]}"

    def _nearer_mapping(self, node: Any, old: dict[Any, Any], new: dict[Any, Any]) -> str:
        for (key, value), name in zip(node.value, old, strict=True):
            if name not in new:
                return self._without(node, key, value)
            if old[name] != new[name]:
                return self.nearer(value, old[name], new[name], None if node.flow_style else key)
        added, end = {k: v for k, v in new.items() if k not in old}, self._end(node.value[-1][1])
        if node.flow_style:
            return f"{self.text[:end]}, {_flow(added)[1:-1]}{self.text[end:]}"
        indent = self._before(node.value[0][0]).replace("-", " ")
        last = len(self.text.rstrip()) if node is self.root else end
        return self._after_line(last, _block(added, indent))

    def _nearer_list(self, node: Any, old: list[Any], new: list[Any]) -> str:
        for number, item in enumerate(node.value):
            if number >= len(new) or old[number] != new[number]:
                if len(new) < len(old):
                    return self._without(node, item, item)
                return self.nearer(item, old[number], new[number], None)
        added, end = _flow(new[len(old)]), self._end(node.value[-1])
        if node.flow_style:
            return f"{self.text[:end]}, {added}{self.text[end:]}"
        return self._after_line(end, [self._before(node.value[0]) + added])

    def _without(self, parent: Any, first: Any, last: Any) -> str:
        start, end = self._at(first.start_mark), self._end(last)
        if parent.flow_style:
            before, after = self.text[:start], self.text[end:]
            if comma := re.match(r" *, *", after):
                return before + after[comma.end() :]
            return re.sub(r", *\Z", "", before) + after
        indent = self._before(first)
        start, end = start - len(indent), self._line_end(end)
        kept = [indent.replace("- ", "") + c + self.newline for c in self.comments(start, end)]
        return self.text[:start] + "".join(kept) + self.text[end:].removeprefix(self.newline)

    def _after_line(self, offset: int, lines: list[str]) -> str:
        end = self._line_end(offset)
        added = "".join(self.newline + line for line in lines)
        return self.text[:end] + added + (self.text[end:] or self.newline)

    def _line_end(self, offset: int) -> int:
        return offset + len(re.split(r"[\r\n]", self.text[offset:], maxsplit=1)[0])

    def _before(self, node: Any) -> str:
        """What stands before a node on its line."""
        return self.text[self._starts[node.start_mark.line] : self._at(node.start_mark)]

    def _at(self, mark: Any) -> int:
        return int(self._starts[mark.line] + max(mark.column - self._shifts[mark.line], 0))

    def _end(self, node: Any) -> int:
        """PyYAML ends a block at the next key, which is past any comments before that."""
        while isinstance(node, yaml.CollectionNode) and not node.flow_style:
            node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
        return len(self.text[: self._at(node.end_mark)].rstrip())
