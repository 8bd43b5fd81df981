"""Builds a storage and a call in pytezos by name, and compares them with albert's. Usage: clients.py FOLDER"""

import json
import sys
from pathlib import Path
from typing import Any

from pytezos import ContractInterface

ALICE = "tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx"


def read(name: str) -> Any:
    return json.loads(Path(sys.argv[1], f"{name}.json").read_text())


def main() -> None:
    poll = ContractInterface.from_file(str(Path(sys.argv[1], "script.tz")))
    storage = {"chair": ALICE, "open": True, "tally": {"no": 0, "yes": 0}, "voters": {}}
    assert poll.storage.decode(read("storage")) == storage
    assert poll.script(initial_storage=storage) == {"code": read("script"), "storage": read("storage")}

    call = poll.register(voter=ALICE, weight=3)
    assert call.parameters == {"entrypoint": "register", "value": read("argument")}
    assert call.interpret(storage=storage, sender=ALICE).storage["voters"] == {ALICE: 3}
    print("pytezos builds the same storage and the same call, and runs it")


if __name__ == "__main__":
    main()
