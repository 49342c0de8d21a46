"""Change liqmap's rules one at a time, and count the changes that the tests notice.

The scope is in scope.toml. Needs `os.fork`, so Linux or macOS.
"""

import argparse
import ast
import gc
import importlib
import json
import os
import sys
import tomllib
from collections import Counter, defaultdict
from fnmatch import fnmatch
from pathlib import Path

import pytest

from tools.mutation import trials
from tools.mutation.mutants import PACKAGE, Mutant, Source

ROOT = PACKAGE.parents[1]
SCOPE = tomllib.loads(Path(__file__).with_name("scope.toml").read_text(encoding="utf-8"))
STATE = ROOT / ".mutants"
KILLED, MISSED = ("assertion", "error"), ("timeout", "survived", "untested")
BATCH = 100
# A test that is quicker than this does not count towards a mutant's time.
FREE_S = 0.003
SLOW_FIXTURES = {"project", "nightly", "shared"}


class Campaign:
    """A pytest plugin that takes the place of the test run."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        paths = sorted({path for pattern in SCOPE["modules"] for path in PACKAGE.glob(pattern)})
        self.scope = [path.relative_to(PACKAGE).as_posix() for path in paths]
        self.scope = [module for module in self.scope if module not in SCOPE["left_out"]]
        modules = [*self.scope, *(entry["module"] for entry in SCOPE["named"])]
        self.sources = {module: Source(module) for module in modules}
        self.tests: dict[str, trials.Test] = {}
        self.unfit: set[trials.Test] = set()
        # For each mutant's key: its outcome, and the test that killed it
        self.results: dict[str, list[str]] = {}
        if options.resume and (STATE / "results.json").exists():
            self.results = json.loads((STATE / "results.json").read_text(encoding="utf-8"))
        self.kills: defaultdict[object, Counter[trials.Test]] = defaultdict(Counter)
        self.named = [
            self.sources[entry["module"]].named(entry["name"], entry["old"], entry["new"])
            for entry in SCOPE["named"]
        ]
        self.has_passed = False

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise session.Interrupted("some tests could not be collected")
        self._measure(session.items)
        chosen = dict.fromkeys(m for p in self.options.only for m in self.scope if fnmatch(m, p))
        mutants = {module: _mutants(self.sources[module]) for module in chosen}
        gc.freeze()
        all_named = True
        for mutant in self.named:
            outcome, test = self._try_batch([mutant])[0]
            all_named &= outcome in KILLED
            print(f"{'killed' if outcome in KILLED else outcome.upper()}: {mutant.kind}  {test}")
        print(_row("module", ["mutants", *KILLED, *MISSED], "killed"))
        total, missed = Counter[str](), []
        for module in filter(mutants.get, chosen):
            outcomes = self._try_all(self.sources[module], mutants[module])
            missed += [
                f"{outcome} {self.sources[module].describe(mutant)}\n"
                for mutant, outcome in zip(mutants[module], outcomes, strict=True)
                if outcome in MISSED
            ]
            total.update(outcomes)
            print(_counts(module, Counter(outcomes)), flush=True)
            (STATE / "missed.txt").write_text("".join(missed), encoding="utf-8")
        print(_counts("all", total))
        print(f"{sum(os.times()[:4]):.0f} s of CPU time; the rest are in {STATE.name}/missed.txt")
        self.has_passed = all_named and _killed_pct(total) >= SCOPE["least_killed_pct"]
        return True

    def _measure(self, items: list[pytest.Item]) -> None:
        for source in self.sources.values():
            importlib.import_module(source.import_name)
        trials.survey(str(ROOT))
        files = {str(source.path) for source in self.sources.values()}
        for item in items:
            if SLOW_FIXTURES.isdisjoint(item.fixturenames):
                try:
                    test = trials.measure(item, files, SCOPE["slowest_test_s"])
                except pytest.skip.Exception:
                    continue
                except (Exception, pytest.fail.Exception) as error:  # noqa: BLE001
                    print(f"left out, as it fails with no mutant: {item.nodeid}: {error!r:.200}")
                    continue
                self.tests |= {item.nodeid: test} if test else {}
        trials.survey(str(ROOT))
        seconds = sum(test.seconds for test in self.tests.values())
        print(f"{len(self.tests)} of {len(items)} tests are used; they take {seconds:.1f} s")

    def _try_all(self, source: Source, mutants: list[Mutant]) -> list[str]:
        keys = {mutant: source.key(mutant) for mutant in mutants}
        is_retried = any(fnmatch(source.module, pattern) for pattern in self.options.retry)
        kept, waiting = KILLED if is_retried else (*KILLED, *MISSED), []
        for mutant, key in keys.items():
            outcome, test = self.results.get(key, ("", ""))
            if outcome in kept and (not test or test in self.tests):
                self._learn(mutant, test)
            else:
                waiting.append(mutant)
        for start in range(0, len(waiting), BATCH):
            batch = waiting[start : start + BATCH]
            for mutant, result in zip(batch, self._try_batch(batch), strict=True):
                self.results[keys[mutant]] = result
                self._learn(mutant, result[1])
            (STATE / "results.json").write_text(json.dumps(self.results), encoding="utf-8")
        return [self.results[key][0] for key in keys.values()]

    def _try_batch(self, batch: list[Mutant]) -> list[list[str]]:
        """In one fork. If a mutant crashes it, or spoils it for the others, in halves."""
        source = self.sources[batch[0].module]

        def work() -> list[list[str]] | None:
            results = [self._try(mutant) for mutant in batch]
            killers = [self.tests[test] for test in sorted({test for _, test in results} - {""})]
            return results if len(batch) == 1 or _pass_unchanged(source, killers) else None

        if results := trials.forked(work):
            return results
        if len(batch) == 1:
            # A crash cannot be told from a process that had to be ended; neither counts.
            return [["timeout", ""]]
        half = len(batch) // 2
        return self._try_batch(batch[:half]) + self._try_batch(batch[half:])

    def _try(self, mutant: Mutant) -> list[str]:
        """A kill counts only if the test passes with the unchanged source put in the same way."""
        source = self.sources[mutant.module]
        while tests := self._likely_killers(mutant):
            outcome, test = trials.trial(source, source.mutated(mutant), tests)
            if test is None:
                return [outcome, ""]
            if self.kills[mutant.module][test] or _pass_unchanged(source, [test]):
                self._learn(mutant, test.item.nodeid)
                return [outcome, test.item.nodeid]
            self.unfit.add(test)
        return ["untested", ""]

    def _learn(self, mutant: Mutant, killer: str) -> None:
        for place in self._places(mutant) if killer else ():
            self.kills[place][self.tests[killer]] += 1

    def _places(self, mutant: Mutant) -> tuple[object, ...]:
        statement, function = self.sources[mutant.module].around(mutant)
        return statement, function or statement, mutant.module

    def _likely_killers(self, mutant: Mutant) -> list[trials.Test]:
        """The tests that reach the mutant, likeliest first, as many as its time allows."""
        source = self.sources[mutant.module]
        statement, function = source.around(mutant)
        tests = [test for test in self.tests.values() if test not in self.unfit]
        if function:
            lines = range(statement.lineno, statement.end_lineno + 1)
            path = str(source.path)
            tests = [t for t in tests if not t.lines.get(path, set()).isdisjoint(lines)]
        else:
            nodes = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
            names = [node.id for node in nodes if isinstance(node.ctx, ast.Store)]
            users = [user for user in self.sources.values() if not user.words.isdisjoint(names)]
            paths = {str(user.path) for user in (source, *users)}
            tests = [test for test in tests if not paths.isdisjoint(test.lines)]
        here, nearby, in_module = (self.kills[place] for place in self._places(mutant))

        def promise(test: trials.Test) -> float:
            is_own = source.path.stem.rstrip("s") in test.item.path.stem
            is_broad = test.item.path.name in SCOPE["broad_tests"]
            kills = 20 * here[test] + 5 * nearby[test] + in_module[test]
            return (1 + 40 * is_own + 30 * is_broad + 10 * kills**0.5) / (test.seconds + 0.01)

        # A second case of one test seldom sees what the first did not.
        cases, ranked = Counter[str](), []
        for test in sorted(tests, key=promise, reverse=True):
            cases[name := test.item.nodeid.partition("[")[0]] += 1
            ranked.append((promise(test) / cases[name], test))
        chosen, seconds = [], 0.0
        for _, test in sorted(ranked, key=lambda pair: pair[0], reverse=True):
            if test.seconds < FREE_S:
                chosen.append(test)
            elif seconds < self.options.seconds or mutant in self.named:
                chosen.append(test)
                seconds += test.seconds
        return chosen


def _pass_unchanged(source: Source, tests: list[trials.Test]) -> bool:
    return trials.trial(source, source.text, tests)[0] == "survived"


def _mutants(source: Source) -> list[Mutant]:
    """The module's mutants, each once. A text that is not Python is no mutant."""
    stored = STATE / (source.import_name + ".json")
    if stored.exists() and (known := json.loads(stored.read_bytes()))["text"] == source.text:
        return [Mutant(*fields) for fields in known["mutants"]]
    mutants = []
    for text, mutant in {source.mutated(m): m for m in source.mutants()}.items():
        try:
            compile(text, source.module, "exec")
        except SyntaxError:
            continue
        mutants.append(mutant)
    fields = [list(vars(mutant).values()) for mutant in mutants]
    stored.write_text(json.dumps({"text": source.text, "mutants": fields}), encoding="utf-8")
    return mutants


def _killed_pct(counts: Counter[str]) -> float:
    return 100 * sum(counts[outcome] for outcome in KILLED) / max(counts.total(), 1)


def _counts(name: str, counts: Counter[str]) -> str:
    cells = [counts.total(), *(counts[outcome] for outcome in (*KILLED, *MISSED))]
    return _row(name, cells, f"{_killed_pct(counts):.1f} %")


def _row(name: str, cells: list, last: str) -> str:
    return f"{name:44}" + "".join(f"{cell:>10}" for cell in (*cells, last))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutation", description=__doc__)
    parser.add_argument("only", nargs="*", default=["*"], help="modules, such as 'ground/*'")
    parser.add_argument(
        "--resume", action="store_true", help="keep the results in functions that are unchanged"
    )
    parser.add_argument(
        "--retry", nargs="*", default=[], help="with --resume: modules whose survivors try again"
    )
    parser.add_argument(
        "--seconds", type=float, default=1.0, help="the time of the tests that one mutant gets"
    )
    campaign = Campaign(parser.parse_args())
    STATE.mkdir(exist_ok=True)
    (STATE / ".gitignore").write_text("*\n", encoding="utf-8")
    os.chdir(ROOT)
    unused = ["cacheprovider", "faulthandler", "logging", "warnings"]
    unused += ["unraisableexception", "threadexception"]
    arguments = ["-q", "-s", "--assert=plain", *(f"-pno:{name}" for name in unused)]
    arguments += [f"--ignore={path}" for path in SCOPE["ignored_tests"]]
    pytest.main([*arguments, *SCOPE["tests"]], plugins=[campaign])
    return 0 if campaign.has_passed else 1


if __name__ == "__main__":
    sys.exit(main())
