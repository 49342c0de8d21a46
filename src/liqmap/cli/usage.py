"""Help and usage errors in the terminal's language."""

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from liqmap.language import joined, msg, shown, terminal_language

_REMARK = re.compile(r"(.*?)\s*\[((?:default|required|env var|\d|x[<>]).*)\]", re.DOTALL)
# Typer hands over finished sentences. These are their templates, translated in outside.po.
# not a message
TYPER_TEMPLATES = (
    "default: {value}",
    "No such command '{name}'. Did you mean {choices}?",
    "No such command '{name}'.",
    "No such option: {name} (Possible options: {choices})",
    "No such option: {name}",
    "Missing argument '{name}'.",
    "Missing option {name}.",
    "Option '{name}' requires an argument.",
    "Option '{name}' requires {count} arguments.",
    "Option '{name}' does not take a value.",
    "Got unexpected extra argument(s) ({words})",
    "Invalid value for {name}: {cause}",
    "Input should be greater than or equal to {least}",
    "Input should be less than or equal to {most}",
)


def from_typer(sentence: str) -> str:
    """One of Typer's own sentences as a message; what the user typed stays as it is."""
    for template in TYPER_TEMPLATES:
        if found := _fitted(template, sentence):
            values = found.groupdict().items()
            return msg(template, *(from_typer(v) if name == "cause" else v for name, v in values))
    return msg(sentence)


class Command(TyperCommand):
    """A command whose help is translated."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        if terminal_language() == "en":
            super().format_help(ctx, formatter)
        else:
            formatter.write(_help(self, ctx))


class Group(TyperGroup):
    """The list of commands, translated."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        if terminal_language() == "en":
            super().format_help(ctx, formatter)
            return
        width = max(map(len, self.commands))
        lines = [f"  {name:{width}}  {_summary(c)}" for name, c in self.commands.items()]
        formatter.write("\n".join([_help(self, ctx), shown(msg("Commands:")), *lines]))


def _summary(command: Any) -> str:
    paragraphs = [" ".join(part.split()) for part in command.help.split("\n\n")]
    return shown(joined("\n\n", map(msg, paragraphs)))


def _help(command: Any, ctx: Any) -> str:
    """Click wraps at spaces and counts characters, and Japanese suits neither."""
    usage = " ".join([ctx.command_path, *command.collect_usage_pieces(ctx)])
    lines = [shown(msg("Usage: {usage}", usage)), "", f"  {_summary(command)}"]
    for kind, heading in (("argument", msg("Arguments:")), ("option", msg("Options:"))):
        parameters = [p for p in command.get_params(ctx) if p.param_type_name == kind]
        records = [record for p in parameters if (record := p.get_help_record(ctx))]
        lines += ["", shown(heading)] if records else []
        for names, text in records:
            said = msg(text)
            if found := _REMARK.fullmatch(text):
                remarks = joined(", ", map(from_typer, found[2].split("; ")))
                said = msg(found[1]) + " [" + remarks + "]"
            lines += [f"  {names}", f"      {shown(said)}"]
    return "\n".join(lines) + "\n"


def _fitted(template: str, text: str) -> re.Match[str] | None:
    """What fills the blanks, if the whole text was made from this template."""
    parts = re.split(r"\{(\w+)[^{}]*\}", template)
    pattern = (f"(?P<{part}>.*?)" if n % 2 else re.escape(part) for n, part in enumerate(parts))
    return re.fullmatch("".join(pattern), text, re.DOTALL)
