// The WebAssembly engine on standard input and output, a message a line, as `prodproc engine` speaks it.
// With PRODPROC_PEAK set, it ends by printing the size of its memory in bytes on standard error.
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { run } from "../runtime.js";

// Go's runtime prints a panic with console.log, and standard output is for replies.
console.log = console.error;

const module = await WebAssembly.compile(await readFile(new URL(WASM_FILE, import.meta.url)));
const send = await run(module, {
  message: (_kind, reply) => process.stdout.write(`${reply}\n`),
  exit: (code) => process.exit(code),
});
if (process.env.PRODPROC_PEAK) {
  process.on("exit", () => console.error(Reflect.get(globalThis, "prodproc").memory.buffer.byteLength));
}
for await (const line of createInterface({ input: process.stdin })) {
  if (line.trim()) send("engine", line);
}
