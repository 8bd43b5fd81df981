"""Gives the prover's laws on numbers and truth values to Z3.

The instructions are defined here from the protocol's description of them, and not from the machine that the Rust test
runs. A law is proved for every type that it speaks of, with its letters as any values of those types.
"""

import itertools
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import z3  # type: ignore[import-untyped]

MOST_MUTEZ = 2**63 - 1
TYPES = ("int", "nat", "mutez", "timestamp", "bool")
# Z3 has no bitwise operations on unbounded integers, so those laws are left to the machine.
BITWISE = ("AND", "OR", "XOR")
LEAST_LAWS = 25


@dataclass
class Tree:
    word: str
    operands: list["Tree"]


@dataclass
class Maybe:
    is_some: Any
    content: Any


class Unsupported(Exception):
    """The law is not about numbers."""


def parse(text: str) -> Tree:
    stack: list[list[Tree]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", f"({text})"):
        if token == "(":
            stack.append([])
        elif token == ")":
            head, *operands = stack.pop()
            stack[-1].append(Tree(head.word, operands))
        else:
            stack[-1].append(Tree(token, []))
    return stack[0][0]


def same(one: Any, other: Any) -> Any:
    if isinstance(one, Maybe):
        return z3.And(one.is_some == other.is_some, z3.Implies(one.is_some, same(one.content, other.content)))
    if isinstance(one, tuple):
        return z3.And([same(a, b) for a, b in zip(one, other, strict=True)])
    return one == other


def less(one: Any, other: Any) -> Any:
    return z3.And(z3.Not(one), other) if z3.is_bool(one) else one < other


def power(exponent: Any) -> Any:
    result = z3.IntVal(0)
    for known in range(257):
        result = z3.If(exponent == known, 2**known, result)
    return result


# Z3's division is Euclidean, as Michelson's is.
WORDS: dict[str, Any] = {
    "plus": lambda a, b: a + b,
    "minus": lambda a, b: a - b,
    "times": lambda a, b: a * b,
    "quotient": lambda a, b: z3.If(b == 0, 0, a / b),
    "remainder": lambda a, b: z3.If(b == 0, a, a % b),
    "power": power,
    "less": less,
    "equal": same,
    "not": z3.Not,
    "and": z3.And,
    "or": z3.Or,
    "if": z3.If,
    "when": Maybe,
    "pair": lambda a, b: (a, b),
    "ADD": lambda a, b: a + b,
    "SUB": lambda a, b: a - b,
    "MUL": lambda a, b: a * b,
    "NEG": lambda a: -a,
    "NOT": lambda a: z3.Not(a) if z3.is_bool(a) else -a - 1,
    "INT": lambda a: a,
    "ABS": z3.Abs,
    "ISNAT": lambda a: Maybe(a >= 0, a),
    "SUB_MUTEZ": lambda a, b: Maybe(a >= b, a - b),
    "EDIV": lambda a, b: Maybe(b != 0, (a / b, a % b)),
    "LSL": lambda a, b: a * power(b),
    "LSR": lambda a, b: a / power(b),
    "COMPARE": lambda a, b: z3.If(less(a, b), -1, z3.If(less(b, a), 1, 0)),
    "EQ": lambda a: a == 0,
    "NEQ": lambda a: a != 0,
    "LT": lambda a: a < 0,
    "GT": lambda a: a > 0,
    "LE": lambda a: a <= 0,
    "GE": lambda a: a >= 0,
    "AND": z3.And,
    "OR": z3.Or,
    "XOR": z3.Xor,
}


def evaluate(tree: Tree, letters: dict[str, Any]) -> Any:
    if re.fullmatch(r"-?\d+", tree.word):
        return z3.IntVal(tree.word)
    if tree.word in letters:
        return letters[tree.word]
    operands = [evaluate(operand, letters) for operand in tree.operands]
    if tree.word not in WORDS or (tree.word in BITWISE and not z3.is_bool(operands[0])):
        raise Unsupported
    return WORDS[tree.word](*operands)


def overflows(word: str, types: tuple[str, ...], operands: list[Any]) -> Any:
    """When the protocol fails. It turns the factor of an amount into 64 bits before it multiplies."""
    if word in ("LSL", "LSR"):
        return operands[1] > 256
    if word in ("ADD", "MUL") and "mutez" in types:
        return z3.Or([it > MOST_MUTEZ for it in [WORDS[word](*operands), *operands]])
    return z3.BoolVal(False)


def goals(types: str, left: Tree, right: Tree, extras: dict[str, Tree]) -> Iterator[Any]:
    heads = [[it for it in TYPES if it in column.split("|") or column == "_"] for column in types.split()]
    for typing in itertools.product(*heads):
        if left.word == "COMPARE" and len(set(typing)) > 1:
            continue
        letters: dict[str, Any] = {}
        ranges = []
        for operand, head in zip(left.operands, typing, strict=True):
            if re.fullmatch("[a-z]", operand.word):
                value = letters[operand.word] = (z3.Bool if head == "bool" else z3.Int)(operand.word)
                ranges += [value >= 0] if head in ("nat", "mutez") else []
                ranges += [value <= MOST_MUTEZ] if head == "mutez" else []
        fails = overflows(left.word, typing, [evaluate(it, letters) for it in left.operands])
        claimed = evaluate(extras["overflows"], letters) if "overflows" in extras else z3.BoolVal(False)
        yield z3.Implies(z3.And(ranges), fails == claimed)
        yield z3.Implies(z3.And(*ranges, z3.Not(fails)), same(evaluate(left, letters), evaluate(right, letters)))
        if "implies" in extras:
            yield evaluate(extras["implies"], letters)


def main() -> int:
    text = r'\s*"([^"]*)",?\s*'
    pattern = rf"law\({text}{text}{text}\)((?:\s*\.\w+\({text}\))*)"
    proved, wrong = 0, 0
    for types, left, right, rest, _ in re.findall(pattern, Path(sys.argv[1]).read_text()):
        extras = {name: parse(side) for name, side in re.findall(rf"\.(\w+)\({text}\)", rest)}
        try:
            all_goals = list(goals(types, parse(left), parse(right), extras))
        except Unsupported:
            continue
        solver = z3.Solver()
        holds = all(solver.check(z3.Not(goal)) == z3.unsat for goal in all_goals)
        proved += holds and bool(all_goals)
        if not holds:
            wrong += 1
            print(f"not proved: {left} = {right} on {types}")
    print(f"Z3 proved {proved} laws")
    return int(wrong > 0 or proved < LEAST_LAWS)


if __name__ == "__main__":
    sys.exit(main())
