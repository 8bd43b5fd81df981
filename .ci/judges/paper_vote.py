"""Puts the paper's voting contract before Taquito, pytezos and `albert run`. Usage: paper_vote.py ALBERT PROGRAMS"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from check_programs import FAILED, LEVELS, REFUSED, Mismatch, call, expect_outcome, ill_typed, micheline
from pytezos_machine import run

STORAGE = 'Pair 100 { Elt "no" 0 ; Elt "yes" 4 }'
COUNTED = {"storage_type": "pair mutez (map string nat)", "expect": 'Pair 100 { Elt "no" 0 ; Elt "yes" 5 }'}

# The choice, the amount, and what must come of them.
CALLS: list[tuple[str, int, dict[str, Any]]] = [
    ('"yes"', 100, COUNTED),
    ('"yes"', 99, {"failwith_type": "string", "failwith": '"you are so cheap!"'}),
    ('"maybe"', 100, {"failwith_type": "string", "failwith": '"None"'}),
]


def check_compiled(albert: str, source: Path, flags: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "vote.tz")
        call(0, albert, "compile", source, "-o", script, *flags)
        if reasons := ill_typed([script]):
            raise Mismatch(f"Taquito refuses the script: {reasons}")
        code = micheline(script.read_text())
    for choice, amount, wanted in CALLS:
        outcome, _ = run(code, micheline(choice), micheline(STORAGE), {"amount": amount})
        expect_outcome(wanted, outcome)


def check_by_the_rules(albert: str, source: Path) -> None:
    for choice, amount, wanted in CALLS:
        values = ["--parameter", choice, "--storage", STORAGE, "--amount", amount]
        ran = call(0 if "expect" in wanted else FAILED, albert, "run", source, "--michelson", "--json", *values)
        expect_outcome(wanted, json.loads(ran.stdout))


def check_refused(albert: str, source: Path) -> None:
    report = call(REFUSED, albert, "check", source, "--message-format", "json").stderr
    first = json.loads(report.splitlines()[0])
    if first["spans"][0]["line"] != 22 or "`threshold`" not in (first["help"] or ""):
        raise Mismatch(f"not refused at line 22 with `threshold` suggested: {first['rendered']}")


def main(albert: str, programs: str) -> None:
    for flags in LEVELS.values():
        check_compiled(albert, Path(programs, "paper_vote.alb"), flags)
    check_by_the_rules(albert, Path(programs, "paper_vote.alb"))
    check_refused(albert, Path(programs, "paper_vote_as_printed.alb"))
    print("the paper's contract behaves in Taquito, pytezos and `albert run`")


if __name__ == "__main__":
    main(*sys.argv[1:])
