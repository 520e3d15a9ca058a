// usage: node wasm.mjs PROGRAM
// Runs a wasm32 program whose only import is machine_write.
import { readFileSync } from "node:fs";

/** @type {Uint8Array[]} */
const output = [];
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), {
  env: {
    /** @type {(start: number, length: number) => void} */
    machine_write(start, length) {
      output.push(new Uint8Array(instance.exports.memory.buffer, start, length).slice());
    },
  },
});
process.exitCode = instance.exports.main();
process.stdout.write(Buffer.concat(output));
