// The playground in headless Chromium. `.ci/browser` runs this.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { join } = require("node:path");
const { grammarOf, playing } = require("./playing.cjs");

playing("a chosen token is explained, in each automaton and in both schemes", {}, async ({ page, sees, shoot }) => {
  await sees("#status", "17 tokens, 1 error");
  await sees("#rows .row", 'n="120" unit="px"');
  await page.click("#token-0");
  await sees("#why", "its priority 6 beats the 2 of Name");
  await sees("#grammar-pane .winner", '"let"');
  assert.deepEqual(await page.locator("#walk .arrow").allTextContents(), ["start", '"l"', '"e"', '"t"']);
  await shoot("light");
  await page.check("#shows-graph");
  await sees("#picture text", "Let");
  assert.equal(await page.locator("#picture :is(circle, rect).walk").count(), 4);

  const paper = () => page.evaluate(() => getComputedStyle(document.querySelector("section")).backgroundColor);
  const light = await paper();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await paper(), light);
  await page.click("#token-3");
  await page.check("[value=nfa]");
  await sees("#picture text", "ε");
  await sees("#walk .match", "Size");
  await shoot("dark");
  await page.selectOption("#documents", "Modes");
  await page.check("[value=dfa]");
  await sees("#rows .row", "OpenQuote");
  await page.click("#token-2");
  await sees("#why", "in mode Quoted");
  await shoot("modes");
  await page.setViewportSize({ width: 420, height: 1500 });
  await shoot("narrow");
});

playing("it is usable by keyboard alone", {}, async ({ page, sees }) => {
  await sees("#why", "Let");
  const stops = [];
  const panes = ["documents", "syntax", "grammar", "grammar-width", "line-ends", "sample", "sample-height", "listed", "table", "tokens-width", "why", "upper-height", "stage", "shows-graph"];
  while (stops.length < panes.length) {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate(() => document.activeElement.id || document.activeElement.name));
  }
  assert.deepEqual(stops, panes);
  await page.focus("#table");
  await page.keyboard.press("End");
  await sees("#why", "no rule matches here");
  await page.keyboard.press("ArrowUp");
  await sees("[aria-selected=true]", '"done"');
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowLeft");
  await sees("#why", 'Size "640"');
  await page.keyboard.type("em");
  await sees("#rows .row", 'n="640" unit="em"');
});

playing("mistakes are shown at their places", { "g.rs": grammarOf('#[token("a")] A,'), "in.txt": "a" }, async ({ page, sees, paste, shoot }) => {
  await sees("#status", "1 token");
  await paste("#grammar", grammarOf('/* é😀 */ #[regex("a(b")] A,'));
  await sees("#problems", "error, line 4: invalid pattern: unclosed group");
  assert.equal(await page.textContent("#grammar .cm-lintRange-error"), '"a(b"');
  assert.equal(await page.locator("#grammar-pane .cm-lint-marker-error").count(), 1);
  await page.waitForFunction(() => getComputedStyle(document.getElementById("why")).opacity < 0.5);
  await shoot("error");
  await paste("#grammar", grammarOf('#[regex("[a-z]+", priority = 9)] Name,\n#[token("if")] If,'));
  await sees("#problems", "warning, line 5: `If` can never win");
  await page.click("#problems button");
  assert.equal(await page.evaluate(() => String(getSelection())), '"if"');
});

playing("it follows the file, and never writes it", { "g.rs": grammarOf('#[token("a")] Old,'), "in.txt": "a" }, async ({ page, sees, paste, folder, server }) => {
  await sees("#rows", "Old");
  await paste("#grammar", grammarOf('#[token("a")] Typed,'));
  await sees("#rows", "Typed");
  assert.equal(fs.readFileSync(join(folder, "g.rs"), "utf8"), grammarOf('#[token("a")] Old,'));
  fs.rmSync(join(folder, "g.rs"));
  await sees("#followed", "cannot read g.rs");
  fs.writeFileSync(join(folder, "g.rs"), grammarOf('#[token("a")] Saved,').replaceAll("\n", "\r\n"));
  await sees("#rows", "Saved");
  await page.press("#grammar", "Control+z");
  await sees("#rows", "Typed");
  server.kill();
  await paste("#sample", "a a");
  await sees("#status", "the server does not answer");
});

const MARKUP = "<img/src=x/onerror=alert(1)></svg><script>alert(1)</script>&amp;";

playing("text stays text", { "g.rs": grammarOf(`#[token("${MARKUP}")] Markup, #[regex("é😀(?<rest><.*)")] Rest { rest: String },`), "in.txt": `${MARKUP} é😀<b>` }, async ({ page, sees, paste }) => {
  await sees("#why", MARKUP);
  await sees("#rows", 'rest="<b>"');
  await sees("#walk", "<");
  await page.check("#shows-graph");
  await sees("#picture text", "<");
  assert.deepEqual(await page.locator("#sample .kind").allTextContents(), [MARKUP, "é😀<b>"]);
  await paste("#grammar", grammarOf(`#[regex("${MARKUP}(")] A,`));
  await sees("#problems", "</script>");
  assert.equal(await page.locator("img, body script").count(), 0);
});

const LINE = "alpha 12 beta 345 gamma 6 delta 78 epsilon 901 zé\n";

playing("a sample of a megabyte costs no more elements than a small one", { "g.rs": grammarOf('#[regex("[a-zé]+")] Word, #[regex("[0-9]+")] Int,'), "in.txt": LINE.repeat(21_000) }, async ({ page, sees, shoot, paste }) => {
  await sees("#status", "231,000 tokens, 0 errors");
  await page.focus("#table");
  await page.keyboard.press("End");
  await sees("[aria-selected=true]", "1070996..1070999");
  await sees("#sample-pane .chosen", "zé");
  await page.focus("#sample");
  const started = Date.now();
  await page.keyboard.type("7 ? ");
  await sees("#status", "231,001 tokens, 1 error");
  console.log(`four keys and their tokens took ${Date.now() - started} ms`);
  assert.ok((await page.locator("*").count()) < 1500);
  await shoot("large");
  await paste("#sample", LINE, 5 * 21_000);
  await sees("#status", "may each have 4 MiB");
});

const SQL = fs.readFileSync(join(__dirname, "../../../benches/grammars/sql.rs"), "utf8");
const LONG_STRING = `'${"it''s ".repeat(150)}'`;
const QUERY = `SELECT current_timestamp, total -- the latest\nFROM orders /* all */ WHERE note = ${LONG_STRING}\n  AND price >= 12.5e3 § zone;\n`;

playing("a grammar of 650 lines is a comfortable size", { "sql.rs": "// Other code.\n".repeat(200) + SQL, "in.sql": QUERY }, async ({ page, sees, settles, shoot, inView }) => {
  await sees("#why", "KwSelect");
  assert.ok(await inView("#grammar .tok-keyword:text-is('enum')", "#grammar-editor"), "it opens at the enum");
  assert.ok(await inView("#grammar-pane .cm-lineNumbers :text-is('210')", "#grammar-editor"));
  await sees("#grammar .tok-string", '"abort"');
  await shoot("sql-start");

  for (const [stage, token, name] of [["minimal", 1, "KwCurrentTimestamp"], ["dfa", 9, "String"], ["nfa", 13, "Number"], ["nfa", 9, "String"], ["minimal", 1, "KwCurrentTimestamp"]]) {
    await page.check(`[value=${stage}]`);
    await page.click(`#token-${token}`);
    await sees("#walk .match", name);
    await settles();
    await shoot(`sql-${stage}-${name}`);
    assert.ok(await inView("#walk > li:not([hidden]), #walk .match", "#walk-pane"), `the walk to ${name} is in view`);
    const tops = await page.locator("#walk .state:visible").evaluateAll((all) => all.map((state) => state.getBoundingClientRect().top));
    assert.equal(new Set(tops).size, 1, "it is on one row");
    await page.locator("#grammar .cm-line:has(.winner)").filter({ hasText: name }).waitFor();
    assert.ok(await inView("#grammar .winner", "#grammar-editor"), `the rule of ${name} is in view`);
  }
  assert.ok(await page.locator("#rows .row > :first-child").evaluateAll((cells) => cells.every((cell) => cell.scrollWidth <= cell.clientWidth)), "no name is cut");
  await page.click("#walk .others >> nth=1");
  await sees("#edges li", /\[Aa\] → \d+ Name/);
  await page.click("#syntax");
  await sees("#reference:visible", "followed_by");
  await shoot("sql-edges");
});

const LETTERS = Array.from("abcdefghijklmnopqrstuvwxyz", (letter) => `#[token("${letter}")] ${letter.toUpperCase()},`).join("\n");

playing("the walk is in view beside 25 other edges, and old results fade", { "g.rs": grammarOf(LETTERS), "in.txt": "z" }, async ({ page, sees, paste, inView }) => {
  await sees("#walk .match", "Z");
  assert.ok(await inView("#walk .state", "#walk-pane"));
  await sees("#walk .others", "+26 edges");

  const held = new Promise((resolve) => page.route("**/tokens", resolve, { times: 1 }));
  await paste("#grammar", grammarOf('#[token("z")] Last,'));
  await sees("#progress:visible", "working");
  await page.waitForFunction(() => ["rows", "why", "walk"].every((id) => getComputedStyle(document.getElementById(id)).opacity < 0.5));
  await (await held).continue();
  await sees("#walk .match", "Last");
  await page.locator("#progress").waitFor({ state: "hidden" });
});

playing("edits and the sizes of panes survive a reload and a change of sample", {}, async ({ page, sees, paste }) => {
  await page.selectOption("#documents", "JSON");
  await paste("#grammar", grammarOf('#[token("a")] Mine,'));
  await paste("#sample", "a a a");
  const width = async () => Math.round((await page.locator("#grammar-pane").boundingBox()).width / 20) * 20;
  await page.hover("#grammar-width");
  await page.mouse.down();
  await page.mouse.move(815, 400);
  await page.mouse.up();
  assert.equal(await width(), 800);
  await page.press("#grammar-width", "ArrowLeft");
  await page.reload();
  await sees("#status", "3 tokens");
  assert.equal(await width(), 760);
  await page.selectOption("#documents", "Modes");
  await sees("#rows", "OpenQuote");
  await page.selectOption("#documents", "JSON");
  await sees("#rows", "Mine");
  await page.click("#reset");
  await sees("#rows", "Number");
  await page.reload();
  await sees("#rows", "Number");
});

const COMMENTS = '#[derive(Lexer)]\n#[lexer(skip "[ \\n]+", skip "//.*")]\nenum Token { #[regex("[a-zé]+")] Word, #[token("<", tag)] Tag }';

playing("skipped text, errors and callbacks are listed and explained", { "g.rs": COMMENTS, "in.txt": "é // one\n// two\n? b < c // end" }, async ({ page, sees, shoot }) => {
  await sees("#why", 'Word "é"');
  await page.press("#sample", "ArrowDown");
  await sees("#why", 'skipped "// two"');
  await sees("#grammar .winner", '"//.*"');
  assert.equal((await page.locator("#sample .chosen").allTextContents()).join(""), "// two");
  await page.press("#sample", "ArrowDown");
  await page.press("#sample", "End");
  await sees("#why", 'skipped "// end"');
  const texts = () => page.locator("#rows .row > :last-child").allTextContents();
  assert.deepEqual(await texts(), ['"é"', '"?"', '"b"', '"<"  (callback not run)', '"c"  (after a callback)']);
  await page.check("[value=errors]");
  assert.deepEqual(await texts(), ['"?"']);
  await page.check("[value=skipped]");
  await page.click("#skipped-1");
  await sees("#why", 'skipped "// one"');
  await page.check("[value=all]");
  await page.click("#token-3");
  await sees("#why .doubt", "Its callback did not run");
  await shoot("skipped");
});

playing("pasted CRLF stays, and a switch changes it", { "g.rs": grammarOf('#[token("a")] A, #[token("\\r\\n")] Pair,') }, async ({ page, sees, paste, shoot }) => {
  await paste("#sample", "a\r\na");
  await sees("#status", "3 tokens, 0 errors");
  assert.equal(await page.inputValue("#line-ends"), "CRLF");
  for (const key of ["ArrowUp", "End", "a", "Enter", "Enter", "Backspace", "ArrowRight", "a"]) await page.keyboard.press(key);
  await sees("#status", "6 tokens, 0 errors");
  assert.deepEqual(await page.locator("#rows .kind").allTextContents(), ["A", "A", "Pair", "Pair", "A", "A"]);
  await shoot("crlf");
  await page.selectOption("#line-ends", "LF");
  await sees("#status", "4 tokens, 0 errors");
});
