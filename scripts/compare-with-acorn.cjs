// The comparison of `javascript-agreement`: node compare-with-acorn.cjs EXAMPLE NODE_MODULES

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const [example, modules] = process.argv.slice(2);
const acorn = require(path.resolve(modules, "acorn"));

const FOLDERS = [
  "test262-parser-tests/pass",
  "test262-parser-tests/pass-explicit",
  "typescript/lib",
  "react-dom/umd",
  "lodash",
  "three/build",
  "three/examples/jsm",
  "jquery/dist",
  "d3/dist",
  "vue/dist",
];

// The kinds that the parser decides. Of any other token, the boundaries say enough.
const KINDS = { regexp: "Regex", template: "TemplateText", invalidTemplate: "TemplateText" };

/** Each token as `start..end` in bytes, with its kind. Undefined if acorn refuses the file. */
function expected(file) {
  const text = fs.readFileSync(file, "utf8");
  for (const sourceType of /\.(mjs|module\.js)$/.test(file) ? ["module"] : ["script", "module"]) {
    const onToken = [];
    try {
      acorn.parse(text, { ecmaVersion: 2022, sourceType, onToken, allowHashBang: true });
    } catch {
      continue;
    }
    let [units, bytes] = [0, 0];
    const offset = (index) => (bytes += Buffer.byteLength(text.slice(units, (units = index))));
    // acorn has an empty token at the end, and wherever a template has no text.
    return onToken
      .filter(({ start, end }) => start < end)
      .map(({ start, end, type }) => `${offset(start)}..${offset(end)} ${KINDS[type.label] ?? ""}`);
  }
}

function actual(file) {
  const run = spawnSync(example, [file], { encoding: "utf8", maxBuffer: 1 << 30 });
  if (run.status !== 0) return [run.stderr];
  const decided = Object.values(KINDS);
  return run.stdout.split("\n").slice(0, -1).map((line) => {
    const [, span, kind] = line.split(" ", 3);
    return `${span} ${decided.includes(kind) ? kind : ""}`;
  });
}

let failures = 0;
for (const folder of FOLDERS) {
  const names = fs.readdirSync(path.join(modules, folder), { recursive: true });
  let [files, tokens, refused] = [0, 0, 0];
  for (const name of names.filter((name) => /\.[cm]?js$/.test(name))) {
    const file = path.join(modules, folder, name);
    const theirs = expected(file);
    if (!theirs) {
      refused += 1;
      continue;
    }
    const ours = actual(file);
    [files, tokens] = [files + 1, tokens + theirs.length];
    const first = [...theirs, undefined].findIndex((token, index) => token !== ours[index]);
    if (first >= 0) {
      console.log(`${folder}/${name}: expected ${theirs[first]}, found ${ours[first]}`);
      failures += 1;
    }
  }
  console.log(`${folder}: ${files} files, ${tokens} tokens; acorn refuses ${refused} more`);
  failures += files === 0;
}
console.log(`${failures} files differ`);
process.exit(failures ? 1 : 0);
