// Builds a storage and a call in Taquito by name, and compares them with albert's. Usage: clients.js FOLDER
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { MichelsonMap, ParameterSchema, Schema } = require("@taquito/michelson-encoder");

const read = (name) => JSON.parse(readFileSync(`${process.argv[2]}/${name}.json`, "utf8"));
const section = (name) => read("script").find((item) => item.prim === name).args[0];
const alice = "tz1KqTpEZ7Yob7QbPE4Hy4Wo8fHG8LhKxZSx";

// Decoding and encoding again takes out the difference between `Pair a b c` and `Pair a (Pair b c)`.
const storage = new Schema(section("storage"));
const tally = MichelsonMap.fromLiteral({ no: 0, yes: 0 });
assert.deepEqual(
  storage.Encode({ chair: alice, open: true, tally, voters: new MichelsonMap() }),
  storage.Encode(storage.Execute(read("storage"))),
);

const parameter = new ParameterSchema(section("parameter"));
assert.deepEqual(parameter.EncodeObject({ register: { voter: alice, weight: 3 } }), read("parameter"));
console.log("Taquito builds the same storage and the same call");
