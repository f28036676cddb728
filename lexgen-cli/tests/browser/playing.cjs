// Starts the playground in headless Chromium. With SCREENSHOTS set to a folder, tests save some there.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { createInterface } = require("node:readline");
const { after, test } = require("node:test");
const { chromium } = require("playwright-core");

/** @param {string} variants */
const grammarOf = (variants) => `#[derive(Lexer)]\n#[lexer(skip "[ \\n]+")]\nenum Token {\n${variants}\n}\n`;

const browser = chromium.launch({ executablePath: process.env.CHROMIUM });
after(async () => (await browser).close());

/** @param {import("playwright-core").Page} page */
function toolsOf(page) {
  return {
    page,
    /** @param {string} selector @param {string | RegExp} text */
    sees: (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor(),
    /** Waits until every answer has come. */
    settles: () => page.locator("body:not(.scanning, .explaining) #why p").first().waitFor(),
    /** @param {string} picture */
    shoot: async (picture) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${picture}.png`) }),
    /** Pastes over all of an editor's text. @param {string} selector @param {string} text */
    paste: async (selector, text, times = 1) => {
      await page.press(selector, "Control+a");
      await page.locator(selector).evaluate((editor, [text, times]) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text.repeat(times));
        editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      }, /** @type {[string, number]} */ ([text, times]));
    },
    /** Whether there are such elements, and all lie wholly within `frame`. @param {string} selector @param {string} frame */
    inView: async (selector, frame) => {
      // An editor scrolls in the next frame, and measures its new lines in the one after.
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      return page.locator(selector).evaluateAll((all, frame) => {
        const outer = document.querySelector(frame)?.getBoundingClientRect() ?? new DOMRect();
        const boxes = all.map((one) => one.getBoundingClientRect());
        return all.length > 0 && boxes.every((box) => box.width > 0 && box.left >= outer.left && box.right <= outer.right && box.top >= outer.top && box.bottom <= Math.min(outer.bottom, innerHeight));
      }, frame);
    },
  };
}

/**
 * Runs `steps` on a fresh server with these files, and fails if the page logs an error or asks any other host.
 * @param {string} name
 * @param {Record<string, string>} files
 * @param {(tools: ReturnType<typeof toolsOf> & { folder: string, server: import("node:child_process").ChildProcess }) => Promise<void>} steps
 */
function playing(name, files, steps) {
  test(name, async (context) => {
    const folder = fs.mkdtempSync(join(tmpdir(), "lexgen-play-"));
    context.after(() => fs.rmSync(folder, { recursive: true }));
    for (const [file, text] of Object.entries(files)) fs.writeFileSync(join(folder, file), text);
    const server = spawn(process.env.LEXGEN ?? "lexgen", ["play", "--no-open", ...Object.keys(files)], { cwd: folder });
    context.after(() => server.kill());
    const [address] = await once(createInterface(server.stdout), "line");
    const page = await (await browser).newPage({ viewport: { width: 1440, height: 900 } });
    context.after(() => page.close());

    /** @type {string[]} */
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content Security|CodeMirror/.test(message.text()) && complaints.push(message.text()));
    page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));
    await page.goto(address);
    await steps({ ...toolsOf(page), folder, server });
    assert.deepEqual(complaints, []);
  });
}

module.exports = { grammarOf, playing };
