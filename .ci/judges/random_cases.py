"""Puts random cases before Taquito and pytezos. Usage: random_cases.py ALBERT CASES"""

import json
import logging
import sys
import tempfile
from collections import Counter
from functools import partial
from multiprocessing import Pool
from pathlib import Path
from typing import Any
from unittest.mock import patch

import pytezos_machine
from check_programs import LEVELS, Mismatch, call, ill_typed, load, micheline
from pytezos.michelson.format import micheline_to_michelson
from pytezos.michelson.instructions.control import FailwithInstruction
from pytezos.michelson.micheline import MichelsonRuntimeError
from pytezos.michelson.types import LambdaType
from pytezos.michelson.types.base import MichelsonType
from pytezos_faults import KnownFault, mend, refuse_unknown, watch
from pytezos_machine import plain, run, section

Case = dict[str, Any]
Node = Any

# Each judge must be fit for more than this share of the cases.
LEAST_JUDGED = 0.6

# Words in a refusal by Taquito 24.2, and what it does that the protocol does not.
TAQUITO_FAULTS = {
    "field names mismatch": "it compares field annotations",
    "FAIL is not allowed in MAP": "it takes a lambda or a loop that fails for a failure",
    "contract: type can't be pushed": "it wants the types of a view pushable",
    "don't have Michelson literal representation": "it reads no chest or Sapling transaction",
}

# What `albert run` assumes, where the cases give no flag.
DEFAULTS = {"source": "tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx", "min_block_time": 6}


def canonical(ty: Any, value: Node) -> Node:
    """Without the code of lambdas, which differs between levels."""
    with patch.object(LambdaType, "to_micheline_value", return_value=[]):
        return ty.from_micheline_value(value).to_micheline_value(mode="optimized")


def at_entrypoint(ty: Node, name: str, argument: Node) -> Node | None:
    if f"%{name}" in ty.get("annots", []):
        return argument
    for side, arm in zip(("Left", "Right"), ty["args"] if ty["prim"] == "or" else [], strict=False):
        if (inner := at_entrypoint(arm, name, argument)) is not None:
            return {"prim": side, "args": [inner]}
    return None


def operation(content: dict[str, Any], ty: Any) -> dict[str, Any]:
    """The parts that pytezos and `albert run` both give, with the data at the type that pytezos found."""
    parameters, script = content.get("parameters", {}), content.get("script", {})
    data = parameters.get("value", script.get("storage", content.get("payload")))
    parts = {
        name: content.get(name) or None for name in ("kind", "destination", "amount", "balance", "delegate", "tag")
    }
    return parts | {"entrypoint": parameters.get("entrypoint"), "data": None if ty is None else canonical(ty, data)}


def without_failing_loops(node: Node) -> Node:
    """Taquito types nothing after a loop whose body fails, so it also gets the conditional that does the same."""
    if isinstance(node, list):
        return [without_failing_loops(item) for item in node]
    if "args" not in node:
        return node
    args = without_failing_loops(node["args"])
    if node["prim"] in ("LOOP", "LOOP_LEFT") and args[0][-1:] == [{"prim": "FAILWITH"}]:
        return {"prim": node["prim"].replace("LOOP", "IF"), "args": [args[0], []]}
    return {**node, "args": args}


def replay(case: Case, script: Node) -> None:
    flags = dict(flag.removeprefix("--").split("=", 1) for flag in case["flags"])
    parameter = micheline(case["parameter"])
    if "entrypoint" in flags:
        parameter = at_entrypoint(section(script, "parameter"), flags["entrypoint"], parameter)
    context = {name: int(flags[name]) for name in ("amount", "balance", "now", "level")}
    got, _ = run(
        script, plain(parameter), plain(micheline(case["storage"])), DEFAULTS | context | {"sender": flags["sender"]}
    )
    if "storage" in got and "expect" in case:
        ty = MichelsonType.match(plain(section(script, "storage")))
        made = got["operations"]
        agrees = (
            canonical(ty, got["storage"]) == canonical(ty, plain(micheline(case["expect"])))
            and len(made) == len(case["operations"])
            and all(
                operation(one.content, one.ty) == operation(other, one.ty)
                for one, other in zip(made, case["operations"], strict=True)
            )
        )
    elif "failwith" in got and "failwith" in case:
        value = got["failwith"]
        agrees = value.to_micheline_value(mode="optimized") == canonical(type(value), micheline(case["failwith"]))
    else:
        agrees = "overflow" in case and "overflow" in got.get("error", "")
    if not agrees:
        wanted = {name: case[name] for name in ("expect", "operations", "failwith", "overflow") if name in case}
        raise Mismatch(f"pytezos gives {got}, not {json.dumps(wanted)}")


def judge(albert: Path, folder: str, case: Case) -> tuple[str | None, str | None]:
    """Leaves the scripts for Taquito. Gives what is wrong, and the fault that keeps pytezos from judging."""
    source, excuse = Path(folder, f"{case['name']}.alb"), None
    source.write_text(case["source"], encoding="utf-8")
    for level, flags in LEVELS.items():
        try:
            script = call(0, albert, "compile", source, *flags).stdout
            if case["taquito"]:
                source.with_suffix(f".{level}.tz").write_text(script)
            refuse_unknown(" ".join([script, case["parameter"], case["storage"], case.get("expect", "")]))
            tree = micheline(script)
            if case["taquito"] and (unrolled := without_failing_loops(tree)) != tree:
                source.with_suffix(f".{level}.unrolled.tz").write_text(micheline_to_michelson(unrolled))
            replay(case, tree)
        except KnownFault as fault:
            excuse = f"pytezos: {fault}"
        except (Mismatch, MichelsonRuntimeError) as error:
            return f"{level}: {type(error).__name__}: {error}", None
    return None, excuse


def prepare() -> None:
    """Keeps operations and failures as pytezos's typed values."""

    def fail(stack: Any, *_: Any) -> None:
        raise pytezos_machine.Failed(stack.pop1())

    pytezos_machine.operation = lambda value: value
    FailwithInstruction.execute = staticmethod(fail)
    logging.disable()
    mend()
    watch()


def main() -> int:
    albert, cases = Path(sys.argv[1]), load(Path(sys.argv[2]))
    names = [case["name"] for case in cases]
    with tempfile.TemporaryDirectory() as folder, Pool(initializer=prepare) as pool:
        verdicts = dict(zip(names, pool.map(partial(judge, albert, folder), cases, chunksize=4), strict=True))
        refusals = ill_typed(sorted(Path(folder).glob("*.tz")))
    faults = {name: fault for name, (fault, _) in verdicts.items() if fault}
    unrun = {name: excuse for name, (_, excuse) in verdicts.items() if excuse}
    untyped = {case["name"]: "Taquito: shifts and NOT on bytes" for case in cases if not case["taquito"]}
    for path, reason in refusals.items():
        name = Path(path).name.split(".")[0]
        if excuse := next((fault for words, fault in TAQUITO_FAULTS.items() if words in reason), None):
            untyped[name] = f"Taquito: {excuse}"
        else:
            faults[name] = f"Taquito refuses {Path(path).name}: {reason}"
    for name, fault in faults.items():
        print(f"FAIL {name}: {fault}")
    for excuse, count in sorted(Counter([*untyped.values(), *unrun.values()]).items()):
        print(f"{count:>4} left out for {excuse}")
    typed, ran = len(cases) - len(untyped), len(cases) - len(unrun)
    print(f"{len(cases)} cases: Taquito judged {typed}, pytezos {ran}; {len(faults)} failed")
    return 1 if faults or min(typed, ran) <= LEAST_JUDGED * len(cases) else 0


if __name__ == "__main__":
    sys.exit(main())
