"""Replays the benchmark's calls, and measures against the peers. Usage: check_contracts.py ALBERT SOURCES BENCHMARK

SOURCES holds NAME.alb for each NAME.json of BENCHMARK. Both optimisation levels must be well typed for Taquito, have
the recorded interface, and give every recorded outcome in pytezos. Size is the binary encoding of the code and the
views; steps are the instructions run over all calls that succeed.
"""

import json
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from check_programs import LEVELS, Mismatch, call, ill_typed, micheline
from pytezos.michelson.forge import forge_micheline
from pytezos_machine import Node, run, section

Contract = dict[str, Any]

# The most that the geometric means of the ratios to the peers may be. No single contract may be larger than its peer.
SIZE_BAR, STEPS_BAR = 0.69, 0.86


def views(script: Node) -> dict[str, Node]:
    return {item["args"][0]["string"]: item["args"][1:] for item in script if item["prim"] == "view"}


def shape(ty: Node) -> Node:
    """A type as the chain compares it: no annotations, and combs as nested pairs."""
    args = [shape(arg) for arg in ty.get("args", [])]
    while ty["prim"] == "pair" and len(args) > 2:
        args[-2:] = [["pair", *args[-2:]]]
    return [ty["prim"], *args]


def entrypoints(ty: Node) -> Node:
    if ty["prim"] != "or":
        return next((name for name in ty.get("annots", []) if name.startswith("%")), None)
    return [entrypoints(arg) for arg in ty["args"]]


def interface(parameter: Node, storage: Node, view_types: dict[str, Node]) -> dict[str, Node]:
    return {
        "parameter": shape(parameter),
        "storage": shape(storage),
        "entrypoints": entrypoints(parameter),
        "views": {name: [shape(ty) for ty in types[:2]] for name, types in view_types.items()},
    }


def expect_interface(contract: Contract, script: Node) -> None:
    view_types = {name: [micheline(ty) for ty in types] for name, types in contract["views"].items()}
    wanted = interface(micheline(contract["parameter"]), micheline(contract["storage"]), view_types)
    got = interface(section(script, "parameter"), section(script, "storage"), views(script))
    for part in wanted:
        if wanted[part] != got[part]:
            raise Mismatch(f"{part}: wanted {wanted[part]}, got {got[part]}")


def view_as_script(script: Node, name: str) -> Node:
    """A script that takes the view's input pair and stores Some of its result."""
    argument, result, code = views(script)[name]
    return [
        {"prim": "parameter", "args": [{"prim": "pair", "args": [argument, section(script, "storage")]}]},
        {"prim": "storage", "args": [{"prim": "option", "args": [result]}]},
        {"prim": "code", "args": [[{"prim": "CAR"}, *code, *micheline("{ SOME; NIL operation; PAIR }")]]},
    ]


def inputs(script: Node, recorded: dict[str, Any]) -> tuple[Node, Node, Node]:
    parameter, storage = micheline(recorded["parameter"]), micheline(recorded["storage"])
    if "view" in recorded:
        return (
            view_as_script(script, recorded["view"]),
            {"prim": "Pair", "args": [parameter, storage]},
            {"prim": "None"},
        )
    return script, parameter, storage


def replay(contract: Contract, script: Node) -> int:
    steps = 0
    for index, recorded in enumerate(contract["calls"]):
        outcome, taken = run(*inputs(script, recorded), recorded["context"])
        if outcome != recorded["outcome"]:
            raise Mismatch(f"call {index}: wanted {json.dumps(recorded['outcome'])}, got {json.dumps(outcome)}")
        steps += taken if "storage" in outcome else 0
    return steps


def code_bytes(script: Node) -> int:
    return sum(
        len(forge_micheline(code)) for code in [section(script, "code"), *(v[2] for v in views(script).values())]
    )


def measure(contract: Contract, text: str) -> tuple[int, int]:
    with tempfile.NamedTemporaryFile("w", suffix=".tz") as file:
        file.write(text)
        file.flush()
        for reason in ill_typed([Path(file.name)]).values():
            raise Mismatch(f"ill typed: {reason}")
    script = micheline(text)
    expect_interface(contract, script)
    return code_bytes(script), replay(contract, script)


def main(albert: Path, sources: Path, benchmark: Path) -> int:
    ratios, faults = [], []
    print(f"{'contract':14} {'-O0':>6} {'bytes':>6} {'peer':>6} {'ratio':>6} {'steps':>6} {'peer':>6} {'ratio':>6}")
    for path in sorted(benchmark.glob("*.json")):
        contract, source = json.loads(path.read_text()), sources / f"{path.stem}.alb"
        try:
            got = {
                level: measure(contract, call(0, albert, "compile", source, *flags).stdout)
                for level, flags in LEVELS.items()
            }
        except Mismatch as fault:
            faults.append(f"{path.stem}: {fault}")
            continue
        (size, steps), peer = got["optimised"], contract["peer"]
        ratios.append((size / peer["code_bytes"], steps / peer["steps"]))
        print(
            f"{path.stem:14} {got['O0'][0]:6} {size:6} {peer['code_bytes']:6} {ratios[-1][0]:6.2f}"
            f" {steps:6} {peer['steps']:6} {ratios[-1][1]:6.2f}"
        )
        if size > peer["code_bytes"]:
            faults.append(f"{path.stem}: it is larger than its peer")
    if ratios:
        size_mean, steps_mean = (geometric_mean(column) for column in zip(*ratios, strict=True))
        print(f"geometric mean against the peers: size {size_mean:.3f}, steps {steps_mean:.3f}")
        if size_mean > SIZE_BAR or steps_mean > STEPS_BAR:
            faults.append(f"the means may be at most {SIZE_BAR:.2f} in size and {STEPS_BAR:.2f} in steps")
    else:
        faults.append("no contract was measured")
    for text in faults:
        print(f"FAIL {text}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
