// The playground in headless Chromium. `.ci/browser` runs this. With SCREENSHOTS set to a folder, it saves some there.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { createInterface } = require("node:readline");
const { test } = require("node:test");
const { chromium } = require("playwright-core");

const grammarOf = (variants) => `#[derive(Lexer)]\n#[lexer(skip "[ \\n]+")]\nenum Token {\n${variants}\n}\n`;

/** Runs `steps` on a fresh server with these files, and fails if the page logs an error or asks any other host. */
function playing(name, files, steps) {
  test(name, async (context) => {
    const folder = fs.mkdtempSync(join(tmpdir(), "lexgen-play-"));
    context.after(() => fs.rmSync(folder, { recursive: true }));
    for (const [file, text] of Object.entries(files)) fs.writeFileSync(join(folder, file), text);
    const server = spawn(process.env.LEXGEN, ["play", "--no-open", ...Object.keys(files)], { cwd: folder });
    context.after(() => server.kill());
    const [address] = await once(createInterface(server.stdout), "line");
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
    context.after(() => browser.close());

    const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content Security/.test(message.text()) && complaints.push(message.text()));
    page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));
    await page.goto(address);
    const sees = (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
    const shoot = (picture) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${picture}.png`) });
    await steps({ page, sees, shoot, folder, server });
    assert.deepEqual(complaints, []);
  });
}

playing("a chosen token is explained, in each automaton and in both schemes", {}, async ({ page, sees, shoot }) => {
  await sees("#status", "17 tokens, 1 error");
  await sees("#rows .row", 'n="120" unit="px"');
  await page.click("#token-0");
  await sees("#why", "its priority 6 beats the 2 of Name");
  await sees("#grammar-pane .winner", '"let"');
  assert.equal(await page.locator("#picture :is(circle, rect).walk").count(), 4);
  await shoot("light");

  const paper = () => page.evaluate(() => getComputedStyle(document.querySelector("section")).backgroundColor);
  const light = await paper();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await paper(), light);
  await page.click("#token-3");
  await page.check("[value=nfa]");
  await sees("#picture text", "ε");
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
  for (let presses = 0; presses < 7; presses++) {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate(() => document.activeElement.id || document.activeElement.name));
  }
  assert.deepEqual(stops, ["documents", "grammar", "sample", "table", "why", "stage", "picture"]);
  await page.focus("#table");
  await page.keyboard.press("End");
  await sees("#why", "no rule matches here");
  await page.keyboard.press("ArrowUp");
  await sees("[aria-selected=true]", '"done"');
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowLeft");
  await sees("#why", 'Size "640"');
  await page.keyboard.type("em");
  await sees("#rows .row", 'n="640" unit="em"');
});

playing("mistakes are shown at their places", { "g.rs": grammarOf('#[token("a")] A,'), "in.txt": "a" }, async ({ page, sees, shoot }) => {
  await sees("#status", "1 token");
  await page.fill("#grammar", grammarOf('/* é😀 */ #[regex("a(b")] A,'));
  await sees("#problems", "error, line 4: invalid pattern: unclosed group");
  assert.equal(await page.textContent("#grammar-pane pre .error"), '"a(b"');
  await shoot("error");
  await page.fill("#grammar", grammarOf('#[regex("[a-z]+", priority = 9)] Name,\n#[token("if")] If,'));
  await sees("#problems", "warning, line 5: `If` can never win");
  await page.click("#problems button");
  assert.equal(await page.$eval("#grammar", (area) => area.value.slice(area.selectionStart, area.selectionEnd)), '"if"');
});

playing("it follows the file, and never writes it", { "g.rs": grammarOf('#[token("a")] Old,'), "in.txt": "a" }, async ({ page, sees, folder, server }) => {
  await sees("#rows", "Old");
  await page.fill("#grammar", grammarOf('#[token("a")] Typed,'));
  await sees("#rows", "Typed");
  assert.equal(fs.readFileSync(join(folder, "g.rs"), "utf8"), grammarOf('#[token("a")] Old,'));
  fs.rmSync(join(folder, "g.rs"));
  await sees("#followed", "cannot read g.rs");
  fs.writeFileSync(join(folder, "g.rs"), grammarOf('#[token("a")] Saved,').replaceAll("\n", "\r\n"));
  await sees("#rows", "Saved");
  server.kill();
  await page.fill("#sample", "a a");
  await sees("#status", "the server does not answer");
});

const MARKUP = "<img/src=x/onerror=alert(1)></svg><script>alert(1)</script>&amp;";

playing("text stays text", { "g.rs": grammarOf(`#[token("${MARKUP}")] Markup, #[regex("é😀(?<rest><.*)")] Rest { rest: String },`), "in.txt": `${MARKUP} é😀<b>` }, async ({ page, sees }) => {
  await sees("#why", MARKUP);
  await sees("#rows", 'rest="<b>"');
  await sees("#picture text", "<");
  assert.deepEqual(await page.locator("#sample-pane pre span").allTextContents(), [MARKUP, "é😀<b>"]);
  await page.fill("#grammar", grammarOf(`#[regex("${MARKUP}(")] A,`));
  await sees("#problems", "</script>");
  assert.equal(await page.locator("img, body script").count(), 0);
});

const LINE = "alpha 12 beta 345 gamma 6 delta 78 epsilon 901 zé\n";

playing("a sample of a megabyte costs no more elements than a small one", { "g.rs": grammarOf('#[regex("[a-zé]+")] Word, #[regex("[0-9]+")] Int,'), "in.txt": LINE.repeat(21_000) }, async ({ page, sees, shoot }) => {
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
  assert.ok((await page.locator("*").count()) < 600);
  await shoot("large");
  await page.$eval("#sample", (area) => {
    area.value = area.value.repeat(5);
    area.dispatchEvent(new Event("input"));
  });
  await sees("#status", "may each have 4 MiB");
});
