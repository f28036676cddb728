#!/usr/bin/env node
// Compares speed and size with logos in WebAssembly, and prints a Markdown table.
//
// Each argument is GRAMMAR=FILE, with a grammar from grammars/. It needs the target
// wasm32-unknown-unknown. Each module is one enum and a loop that drains it, in a release build.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const TARGET = "wasm32-unknown-unknown";
const DEPENDENCIES = {
  lexgen: `logos = { package = "lexgen-logos", path = ${JSON.stringify(join(HERE, "../lexgen-logos"))} }`,
  logos: 'logos = "=0.16.2"',
};
const EXPORTS = `
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    vec![0; length].leak().as_mut_ptr()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn drain(start: *const u8, length: usize) -> usize {
    // SAFETY: the caller has filled the memory from \`reserve\` with UTF-8.
    let text = unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(start, length)) };
    TOKENS.fold(0_usize, |sum, number| sum.wrapping_add(number))
}
`;
const TOKENS = "Token::lexer(text).spanned().map(|(token, span)| token.map_or(999, |token| token as usize) + span.end)";
const WARM_UP = 10;
const ROUNDS = 21;

/** The bytes of a module. Without a grammar, it is the same program with no lexer. */
function build(root, engine, grammar, flags) {
  const folder = join(root, engine);
  fs.mkdirSync(join(folder, "src"), { recursive: true });
  const head = '[package]\nname = "sample"\nedition = "2024"\n[lib]\ncrate-type = ["cdylib"]\n[profile.release]\nstrip = true\n';
  fs.writeFileSync(join(folder, "Cargo.toml"), `${head}[dependencies]\n${DEPENDENCIES[engine]}\n`);
  fs.copyFileSync(join(HERE, "Cargo.lock"), join(folder, "Cargo.lock"));
  const source = grammar
    ? fs.readFileSync(join(HERE, "grammars", `${grammar}.rs`), "utf8") + EXPORTS.replace("TOKENS", TOKENS)
    : EXPORTS.replace("TOKENS", "text.bytes().map(usize::from)");
  fs.writeFileSync(join(folder, "src/lib.rs"), source);
  const env = { ...process.env, RUSTFLAGS: flags, CARGO_TARGET_DIR: join(folder, "target") };
  execFileSync("cargo", ["build", "-q", "--release", "--target", TARGET], { cwd: folder, env, stdio: "inherit" });
  return fs.readFileSync(join(folder, "target", TARGET, "release/sample.wasm"));
}

/** A function that lexes the text once, and gives a checksum of the tokens. */
function load(module, text) {
  const { reserve, drain, memory } = new WebAssembly.Instance(new WebAssembly.Module(module)).exports;
  const start = reserve(text.length);
  new Uint8Array(memory.buffer).set(text, start);
  return () => drain(start, text.length);
}

function milliseconds(run) {
  const started = performance.now();
  run();
  return performance.now() - started;
}

/** How many times faster we are: the median of alternating runs, once Node has optimised both. */
function compare(ours, theirs) {
  assert.equal(ours(), theirs(), "the checksums differ");
  const ratios = Array.from({ length: WARM_UP + ROUNDS }, () => milliseconds(theirs) / milliseconds(ours));
  return ratios.slice(WARM_UP).sort((a, b) => a - b)[ROUNDS >> 1].toFixed(2);
}

const root = fs.mkdtempSync(join(tmpdir(), "lexgen-wasm-"));
try {
  const simd = "-C target-feature=+simd128";
  const empty = build(root, "logos", null, simd).length;
  const added = (module) => `${((module.length - empty) / 1000).toFixed(1)} kB`;
  console.log("| grammar | input | simd128 | without | bytes added | by logos |\n|---|---|--:|--:|--:|--:|");
  for (const argument of process.argv.slice(2)) {
    const [, grammar, file] = argument.match(/^(\w+)=(.+)$/) ?? assert.fail(`${argument} is not GRAMMAR=FILE`);
    const text = Buffer.from(fs.readFileSync(file, "utf8"));
    const [ours, plain, theirs] = [["lexgen", simd], ["lexgen", ""], ["logos", simd]].map(([engine, flags]) =>
      build(root, engine, grammar, flags),
    );
    const ratios = [ours, plain].map((module) => compare(load(module, text), load(theirs, text)));
    console.log(`| ${[grammar, basename(file), ...ratios, added(ours), added(theirs)].join(" | ")} |`);
  }
} finally {
  fs.rmSync(root, { recursive: true });
}
