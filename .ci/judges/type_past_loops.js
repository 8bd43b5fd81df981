// Types scripts, given as JSON files, with Taquito. It takes a loop whose body fails for the end of the code, and would
// accept whatever follows, so each such loop is first written as the conditional that it stands for.
const { readFileSync } = require("node:fs");
const { Contract } = require("@taquito/michel-codec");

const CONDITIONALS = { LOOP: "IF", LOOP_LEFT: "IF_LEFT" };

function withoutFailingLoops(_key, node) {
  const conditional = CONDITIONALS[node?.prim];
  return conditional && node.args[0].at(-1)?.prim === "FAILWITH" ? { prim: conditional, args: [node.args[0], []] } : node;
}

for (const path of process.argv.slice(2)) {
  try {
    if ("failed" in Contract.parse(JSON.parse(readFileSync(path, "utf8"), withoutFailingLoops)).output) {
      throw new Error("Taquito did not reach the end of the code");
    }
  } catch (error) {
    console.error(`${path}: ${error.message}`);
    process.exitCode = 1;
  }
}
