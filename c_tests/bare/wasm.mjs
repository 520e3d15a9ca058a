// usage: node wasm.mjs PROGRAM [--idle-wasi]
// Runs a wasm32 program whose only import is machine_write. With the option, it may also import
// functions of WASI, but not call them.
import { readFileSync } from "node:fs";

/** @type {Uint8Array[]} */
const output = [];
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), {
  ...(process.argv[3] && { wasi_snapshot_preview1: new Proxy({}, { get: () => () => process.abort() }) }),
  env: {
    /** @type {(start: number, length: number) => void} */
    machine_write(start, length) {
      output.push(new Uint8Array(instance.exports.memory.buffer, start, length).slice());
    },
  },
});
process.exitCode = instance.exports.main();
process.stdout.write(Buffer.concat(output));
