"""Run a Michelson script in pytezos, with its known departures from the protocol mended."""

from typing import Any

from pytezos.context.impl import ExecutionContext
from pytezos.michelson.instructions.arithmetic import SubMutezInstruction
from pytezos.michelson.instructions.control import FailwithInstruction
from pytezos.michelson.micheline import Micheline, MichelsonRuntimeError
from pytezos.michelson.stack import MichelsonStack
from pytezos.michelson.types import MutezType, OptionType, PairType
from pytezos.michelson.types.base import MichelsonType

Node = Any
SELF = "KT1BEqzn5Wx8uJrZNvuS9DVHmLvG9td3fDLi"
CHAIN_ID = "NetXynUjJNZm7wi"
EAGER = {"big_map": "map", "EMPTY_BIG_MAP": "EMPTY_MAP"}


class Failed(BaseException):
    """FAILWITH, with its value. pytezos turns every Exception into text, so this is not one."""


def _failwith(cls: Any, stack: MichelsonStack, trace: list[str], context: Any) -> None:
    raise Failed(stack.pop1().to_micheline_value(mode="optimized"))


def _sub_mutez(cls: Any, stack: MichelsonStack, trace: list[str], context: Any) -> Any:
    left, right = (int(value) for value in stack.pop2())
    stack.push(
        OptionType.from_some(MutezType.from_value(left - right)) if left >= right else OptionType.none(MutezType)
    )
    trace.append("SUB_MUTEZ")
    return cls(stack_items_added=1)


FailwithInstruction.execute = classmethod(_failwith)
SubMutezInstruction.execute = classmethod(_sub_mutez)
PairType.__lt__ = lambda self, other: self.items < other.items


def plain(node: Node, in_pair: bool = False) -> Node:
    """Without field annotations, at which pytezos's GET n stops, and with big maps held as maps."""
    if isinstance(node, list):
        return [plain(item) for item in node]
    if "prim" not in node:
        return node
    result = {"prim": EAGER.get(node["prim"], node["prim"])}
    if node.get("args"):
        result["args"] = [plain(arg, node["prim"] == "pair") for arg in node["args"]]
    if node.get("annots") and not in_pair:
        result["annots"] = node["annots"]
    return result


def section(script: Node, name: str) -> Node:
    return next(item["args"][0] for item in script if item["prim"] == name)


def canonical(ty: Node, value: Node) -> Node:
    return MichelsonType.match(plain(ty)).from_micheline_value(value).to_micheline_value(mode="optimized")


def operation(value: Any) -> dict[str, Any]:
    content = value.content
    if content["kind"] == "delegation":
        return {"delegate": content["delegate"]}
    entrypoint = content["parameters"]["entrypoint"]
    return {
        "to": content["destination"] + ("" if entrypoint == "default" else f"%{entrypoint}"),
        "amount": int(content["amount"]),
        "parameter": value.ty.from_micheline_value(content["parameters"]["value"]).to_micheline_value(mode="optimized"),
    }


def run(script: Node, parameter: Node, storage: Node, context: dict[str, Any]) -> tuple[dict[str, Any], int]:
    """The outcome of one call, and how many instructions it took."""
    script = plain(script)
    chain = ExecutionContext(script={"code": script, "storage": storage}, address=SELF, chain_id=CHAIN_ID, **context)
    inputs = [
        MichelsonType.match(section(script, name)).from_micheline_value(value)
        for name, value in (("parameter", parameter), ("storage", storage))
    ]
    stack, trace = MichelsonStack([PairType.from_comb(inputs)]), list[str]()
    try:
        Micheline.match(section(script, "code")).execute(stack, trace, chain)
    except Failed as failure:
        return {"failwith": failure.args[0]}, len(trace)
    except MichelsonRuntimeError as error:
        return {"error": str(error)}, len(trace)
    operations, after = stack.pop1().items
    outcome = {
        "storage": after.to_micheline_value(mode="optimized"),
        "operations": [operation(op) for op in operations],
    }
    return outcome, len(trace)
