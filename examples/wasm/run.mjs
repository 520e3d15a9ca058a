// usage: node run.mjs MODULE
// The module may import nothing but `show`, so it does not start if a C function stayed undefined.
import { readFileSync, writeSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), {
  host: {
    /** @type {(isError: number, start: number, length: number) => void} */
    show(isError, start, length) {
      writeSync(isError ? 2 : 1, new Uint8Array(instance.exports.memory.buffer, start, length));
    },
  },
});
console.log(`packed into ${instance.exports.pack()} bytes`);
