"""Puts files of small programs before `albert run` and Taquito. Usage: check_programs.py ALBERT CASES...

A case is either refused (`refused_at_line`) or run. One that runs must give the expected result under `albert run`,
and must compile, optimised and at -O0, to a script that Taquito's type checker accepts.
"""

import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import Any

from pytezos.michelson.parse import MichelsonParser, michelson_to_micheline
from pytezos.michelson.types.base import MichelsonType

Case = dict[str, Any]

LEVELS = {"optimised": [], "O0": ["-O0"]}
PARSER = MichelsonParser()
REFUSED, FAILED = 1, 3


class Mismatch(Exception):
    """The product did not do what the case expects."""


def load(path: Path) -> list[Case]:
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".toml":
        return list(tomllib.loads(text)["case"])
    return [json.loads(line) for line in text.splitlines()]


def micheline(text: str) -> Any:
    return michelson_to_micheline(text, parser=PARSER)


def expect_value(type_text: str, wanted: str, got: Any) -> None:
    """Compare as typed values, so that the spelling of combs and addresses does not matter."""
    ty = MichelsonType.match(micheline(type_text))
    try:
        left, right = (
            ty.from_micheline_value(value).to_micheline_value(mode="optimized") for value in (micheline(wanted), got)
        )
    except Exception as error:
        raise Mismatch(f"{json.dumps(got)} is no {type_text}: {error}") from error
    if left != right:
        raise Mismatch(f"wanted {wanted}, got {json.dumps(got)}")


def expect_outcome(case: Case, outcome: dict[str, Any]) -> None:
    if "expect" in case and "storage" in outcome:
        expect_value(case["storage_type"], case["expect"], outcome["storage"])
    elif "failwith" in case and "failwith" in outcome:
        expect_value(case["failwith_type"], case["failwith"], outcome["failwith"])
    elif not (case.get("overflow") and "overflow" in outcome.get("error", "").lower()):
        raise Mismatch(f"unexpected outcome {json.dumps(outcome)}")


def call(status: int, *command: object) -> subprocess.CompletedProcess[str]:
    try:
        done = subprocess.run([str(word) for word in command], check=False, capture_output=True, text=True, timeout=20)
    except subprocess.TimeoutExpired as error:
        raise Mismatch(f"{command[1]}: no answer in 20 s") from error
    if done.returncode != status:
        raise Mismatch(f"{command[1]}: exit {done.returncode}, not {status}: {done.stderr.strip()[:200]}")
    return done


def check(albert: Path, case: Case, source: Path) -> None:
    source.write_text(case["source"], encoding="utf-8")
    if "refused_at_line" in case:
        message = call(REFUSED, albert, "compile", source).stderr
        line = case["refused_at_line"]
        place = f"{source.name}:{line}:" if line else f"{source.name}:"
        if place not in message:
            raise Mismatch(f"the message does not point at line {line}: {message[:200]}")
        return
    values = [f"--parameter={case['parameter']}", f"--storage={case['storage']}", *case.get("flags", [])]
    ran = call(0 if "expect" in case else FAILED, albert, "run", source, "--michelson", "--json", *values)
    try:
        expect_outcome(case, json.loads(ran.stdout))
    except json.JSONDecodeError as error:
        raise Mismatch(f"run: not JSON: {ran.stdout[:200]}") from error
    for level, flags in LEVELS.items():
        script = call(0, albert, "compile", source, *flags).stdout
        if case.get("taquito", True):  # off where Taquito lags the protocol: shifts and NOT on bytes
            source.with_suffix(f".{level}.tz").write_text(script)


def ill_typed(scripts: list[Path]) -> dict[str, str]:
    """The scripts that Taquito refuses, by path, with its reason."""
    checker = Path(__file__).with_name("typecheck.js")
    return dict(json.loads(subprocess.run(["node", checker, *scripts], check=True, stdout=subprocess.PIPE).stdout))


def main(albert: Path, files: list[Path]) -> int:
    cases = [case for path in files for case in load(path)]
    faults: dict[int, str] = {}
    with tempfile.TemporaryDirectory() as folder:
        for index, case in enumerate(cases):
            try:
                check(albert, case, Path(folder, f"{index}.alb"))
            except Mismatch as fault:
                faults[index] = str(fault)
        for script, reason in ill_typed(sorted(Path(folder).glob("*.tz"))).items():
            index_text, level, _ = Path(script).name.split(".")
            faults.setdefault(int(index_text), f"{level} script is ill typed: {reason}")
    for index, fault_text in sorted(faults.items()):
        print(f"FAIL {cases[index]['name']}: {fault_text}")
    print(f"{len(cases) - len(faults)} passed, {len(faults)} failed")
    return 1 if faults or not cases else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), [Path(path) for path in sys.argv[2:]]))
