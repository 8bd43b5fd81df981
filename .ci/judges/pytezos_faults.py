"""Stops a run of pytezos 3.20 at an instruction that it would get wrong on the operands at hand."""

import re
from collections.abc import Callable, Iterator
from typing import Any
from unittest.mock import patch

from pytezos.context.impl import ExecutionContext
from pytezos.michelson.forge import forge_base58
from pytezos.michelson.instructions.tezos import ViewInstruction
from pytezos.michelson.micheline import Micheline
from pytezos.michelson.types import AddressType, SignatureType, UnitType


class KnownFault(BaseException):
    """pytezos turns every Exception into text, so this is not one."""


def type_nodes(ty: Any) -> Iterator[Any]:
    yield ty
    for argument in ty.args:
        yield from type_nodes(argument)


def comb_length(ty: Any) -> int:
    return 1 + comb_length(ty.args[1]) if ty.prim == "pair" else 1


def has_long_comb(value: Any) -> bool:
    return any(comb_length(ty) > 3 for ty in type_nodes(value))


# The fault, its instructions, and whether the top of the stack touches it.
FAULTS: list[tuple[str, str, Callable[[Any], bool]]] = [
    ("PACK of a long comb", "PACK", has_long_comb),
    ("LAMBDA_REC", "LAMBDA_REC", lambda _: True),
    ("bitwise operations and shifts on bytes", "AND OR XOR NOT LSL LSR", lambda top: top.prim == "bytes"),
    ("MAP over an option or nothing", "MAP", lambda top: top.prim == "option" or len(top) == 0),
    ("SPLIT_TICKET and JOIN_TICKETS lose the type of the content", "SPLIT_TICKET JOIN_TICKETS", lambda _: True),
    ("CONTRACT accepts anything", "CONTRACT", lambda _: True),
    ("ADDRESS drops the entrypoint", "ADDRESS", lambda top: "%" in top.value),
]


def refuse_unknown(text: str) -> None:
    if re.search(r"\b(IS_IMPLICIT_ACCOUNT|INDEX_ADDRESS|GET_ADDRESS_INDEX|Lambda_rec)\b", text):
        raise KnownFault("primitives that it lacks")


def mend() -> None:
    # Without this, no set or map could have a unit in its keys.
    UnitType.__hash__ = lambda _: 0
    # It takes a contract with an entrypoint for an account.
    AddressType.__lt__ = lambda one, other: (one.value[0] == "K", one.value) < (other.value[0] == "K", other.value)
    # It compares the spellings of signatures, and the protocol their bytes.
    SignatureType.__lt__ = lambda one, other: forge_base58(one.value) < forge_base58(other.value)
    SignatureType.__eq__ = lambda one, other: forge_base58(one.value) == forge_base58(other.value)
    SignatureType.__hash__ = lambda signature: hash(forge_base58(signature.value))
    # The chain takes a new contract's balance only when it applies the operation.
    ExecutionContext.spend_balance = lambda *_: None
    view = ViewInstruction.execute.__func__

    def in_own_context(cls: Any, stack: Any, trace: Any, context: Any) -> Any:
        with patch.multiple(context, sender=context.address, amount=0):
            return view(cls, stack, trace, context)

    # It shows a view the sender and the amount of the outer call.
    ViewInstruction.execute = classmethod(in_own_context)


def watch() -> None:
    for fault, prims, is_touched in FAULTS:
        for (prim, _), instruction in Micheline.classes.items():
            if prim in prims.split():
                guard(instruction, fault, is_touched)


def guard(instruction: Any, fault: str, is_touched: Callable[[Any], bool]) -> None:
    execute = instruction.execute.__func__

    def guarded(cls: Any, stack: Any, *rest: Any, **named: Any) -> Any:
        if is_touched(stack.peek() if len(stack) > stack.protected else None):
            raise KnownFault(fault)
        return execute(cls, stack, *rest, **named)

    instruction.execute = classmethod(guarded)
