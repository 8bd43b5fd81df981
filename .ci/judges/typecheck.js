// Type-checks Michelson scripts with Taquito; prints { path: reason } for those it refuses.
const { readFileSync } = require("node:fs");
const { Contract } = require("@taquito/michel-codec");

const refused = {};
for (const path of process.argv.slice(2)) {
  try {
    Contract.parse(readFileSync(path, "utf8"));
  } catch (error) {
    refused[path] = error.message;
  }
}
console.log(JSON.stringify(refused));
