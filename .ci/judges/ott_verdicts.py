"""Holds `xtask check` to Ott's verdict on each fixture of the reader. Usage: ott_verdicts.py XTASK FIXTURES"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Case:
    name: str
    text: str
    flags: list[str]
    is_accepted: bool


def cases(folder: Path) -> Iterator[Case]:
    for path in sorted(folder.glob("verdicts/*.cases")):
        opening, *others = re.split(r"^%%% ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
        for text in others:
            heading = text.partition("\n")[0]
            verdict, *flags = heading.partition(":")[0].split()
            yield Case(f"{path.name}, {heading}", f"{opening}%%% {text}", flags, verdict == "accepted")
    for path in sorted([*folder.glob("pass/*.ott"), *folder.glob("fail/*.ott")]):
        text = path.read_text(encoding="utf-8")
        flags = " ".join(re.findall(r"^% arguments:(.*)", text, flags=re.MULTILINE)).split()
        yield Case(f"{path.parent.name}/{path.name}", text, flags, path.parent.name == "pass")


def faults(xtask: str, case: Case, path: Path) -> Iterator[str]:
    path.write_text(case.text, encoding="utf-8")
    merge, picky = (str(flag in case.flags).lower() for flag in ("--merge", "--picky"))
    ott = ["ott", "-merge", merge, "-picky_multiple_parses", picky, "-signal_parse_errors", "true", "-colour", "false"]
    for name, command, refusals in (("Ott", ott, (1, 2)), ("xtask", [xtask, "check", *case.flags], (1,))):
        done = subprocess.run([*command, str(path)], capture_output=True, text=True, errors="replace", check=False)
        if done.returncode not in ((0,) if case.is_accepted else refusals):
            yield f"{name} exits with {done.returncode}:\n{done.stdout}{done.stderr}"


def main(xtask: str, folder: str) -> int:
    all_cases, failed = list(cases(Path(folder))), 0
    with tempfile.TemporaryDirectory() as scratch:
        for case in all_cases:
            for fault in faults(xtask, case, Path(scratch, "case.ott")):
                print(f"FAIL {case.name}: {fault}")
                failed += 1
    accepted = sum(case.is_accepted for case in all_cases)
    print(f"{accepted} specifications to accept and {len(all_cases) - accepted} to refuse; {failed} wrong verdicts")
    return 1 if failed or accepted in (0, len(all_cases)) else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
