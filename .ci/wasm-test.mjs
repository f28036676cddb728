// Runs a test binary for wasm32-unknown-unknown. That target has no output and no arguments: all
// tests run, and the first that fails is a trap, whose stack trace names it.
import { readFileSync } from "node:fs";
import { basename } from "node:path";

Error.stackTraceLimit = 40;
const path = process.argv[2];
const { instance } = await WebAssembly.instantiate(readFileSync(path));
const started = performance.now();
process.exitCode = instance.exports.main(0, 0);
const seconds = (performance.now() - started) / 1000;
console.log(`${basename(path)}: exit code ${process.exitCode} after ${seconds.toFixed(1)} s`);
