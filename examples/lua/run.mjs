// usage: node run.mjs MODULE SCRIPT
// The module may import nothing but `show_line`, so it does not start if it needs WASI.
import { readFileSync } from "node:fs";

const [module, script] = process.argv.slice(2);
const { instance } = await WebAssembly.instantiate(readFileSync(module), {
  host: {
    /** @type {(isError: number, start: number, length: number) => void} */
    show_line(isError, start, length) {
      const line = Buffer.from(instance.exports.memory.buffer, start, length).toString();
      (isError ? console.error : console.log)(line);
    },
  },
});
instance.exports.__wasm_call_ctors();
const bytes = Buffer.from(`${script}\0`);
const start = instance.exports.allocate(bytes.length);
new Uint8Array(instance.exports.memory.buffer).set(bytes, start);
instance.exports.run(start);
