"""What `check` says that it understood of each table and layer."""

from collections import Counter
from collections.abc import Iterable

from liqmap.cli.terminal import say
from liqmap.language import joined, msg
from liqmap.readers.tables.read_back import ReadBack

_MOST_OF_ONE_INPUT = 10


def say_read_backs(accounts: Iterable[ReadBack], is_listing_all: bool) -> None:
    """Tables that were read alike, such as tiles or a file for each hole, are said as one."""
    alike: dict[tuple[object, ...], list[ReadBack]] = {}
    for account in accounts:
        if account.header:
            columns = tuple(sorted(account.columns))
            key = (account.spec.key, columns, account.datum, account.problem)
            alike.setdefault(key, []).append(account)
    said: Counter[str] = Counter()
    for group in alike.values():
        said[group[0].spec.key] += 1
        if is_listing_all or said[group[0].spec.key] <= _MOST_OF_ONE_INPUT:
            _say_group(group)
    for name, count in said.items():
        if not is_listing_all and (more := count - _MOST_OF_ONE_INPUT) > 0:
            say(msg("\n{key}: {more:,} more kinds of table; --all lists them", name, more))


def _say_group(group: list[ReadBack]) -> None:
    first, others = group[0], len(group) - 1
    origin = (
        msg("{origin} and {others:,} like it", first.origin, others) if others else first.origin
    )
    used, rows = sum(each.rows_used for each in group), sum(each.rows for each in group)
    if first.problem:
        say(msg("\n{key}: {origin}: refused", first.spec.key, origin))
    else:
        say(
            msg(
                "\n{key}: {origin}: {used:,} of {rows:,} rows used",
                first.spec.key,
                origin,
                used,
                rows,
            )
        )
    for header, name, meaning, unit in first.columns:
        in_unit = f" [{unit}]" if unit else ""
        say(msg("  {header} → {name}: {meaning}{in_unit}", header, name, meaning, in_unit))
    if first.datum:
        say(msg("  positions: {datum}", first.datum))
    if unused := dict.fromkeys(header for each in group for header in each.unused):
        say("  " + msg("{label}columns not used: {listed}", "", ", ".join(unused)))
    if left_out := sum((Counter(each.left_out) for each in group), Counter[str]()):
        causes = [msg("{why}: {n:,}", why, n) for why, n in left_out.items()]
        say(msg("  rows left out: {causes}", joined(", ", causes)))
