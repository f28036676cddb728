// Joins the parts of the page.

import { ask, latestOnly } from "./api.js";
import { byId, element, quoted } from "./dom.js";
import { Editor } from "./editor.js";
import { Table } from "./table.js";
import { Tokens, spanIn } from "./tokens.js";

const FOLLOW_MILLISECONDS = 400;

const grammar = new Editor(byId("grammar", HTMLTextAreaElement));
const sample = new Editor(byId("sample", HTMLTextAreaElement));
const table = new Table(byId("table", HTMLElement), byId("rows", HTMLElement), (index) => {
  const { start } = tokens.at(index);
  sample.area.setSelectionRange(start, start);
  sample.reveal(start);
  choose(index);
});
const enums = byId("enums", HTMLSelectElement);

const start = await ask("start").catch((error) => {
  say(error.message, true);
  throw error;
});
/** The request whose tokens are shown. */
let shown = { grammar: "", sample: "", name: start.name };
let name = start.name;
let tokens = new Tokens("");
let chosen = -1;
/** @type {import("./editor.js").Mark[]} */
let problemMarks = [];

/** @param {string} text @param {boolean} isError */
function say(text, isError) {
  Object.assign(byId("status", HTMLElement), { textContent: text, className: isError ? "error" : "" });
  document.body.classList.toggle("stale", isError);
}

/** @param {number} number @param {string} noun */
function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

const update = latestOnly(async () => {
  // The server refuses half of a surrogate pair.
  const request = { grammar: grammar.area.value.toWellFormed(), sample: sample.area.value.toWellFormed(), name };
  try {
    if (Math.max(request.grammar.length, request.sample.length) > start.mostBytes) {
      throw new Error(`the grammar and the sample may each have ${start.mostBytes >> 20} MiB`);
    }
    const outcome = await ask("tokens", request);
    enums.replaceChildren(...outcome.enums.map((path) => new Option(path, path, false, path === outcome.name)));
    enums.hidden = outcome.enums.length < 2;
    showProblems(request.grammar, outcome.problems);
    if (!outcome.tokens) throw new Error("the grammar has errors");
    [shown, tokens] = [request, new Tokens(request.sample, outcome.tokens)];
    say(`${count(tokens.count - tokens.errors, "token")}, ${count(tokens.errors, "error")}`, false);
    choose(tokens.nearest(sample.area.selectionStart));
  } catch (error) {
    say(messageOf(error), true);
    if (request.sample !== tokens.text) sample.mark("", () => []);
  }
});

/** @param {string} text @param {import("./api.js").Problem[]} problems */
function showProblems(text, problems) {
  const spans = problems.map(({ span }) => span && spanIn(text, span));
  problemMarks = spans.flatMap((span, index) =>
    span ? [{ start: span[0], end: Math.max(span[1], span[0] + 1), className: problems[index].level }] : [],
  );
  markGrammar(text, []);
  const items = problems.map(({ level, message, help }, index) => {
    const span = spans[index];
    const title = element("b", "", span ? `${level}, line ${grammar.lineOf(span[0]) + 1}: ` : `${level}: `);
    const button = element("button", level, title, message, element("span", "help", help ?? ""));
    button.addEventListener("click", () => {
      grammar.area.focus();
      if (!span) return;
      grammar.area.setSelectionRange(...span);
      grammar.reveal(span[0]);
    });
    return element("li", "", button);
  });
  byId("problems", HTMLElement).replaceChildren(...items);
}

/** @param {string} text @param {import("./editor.js").Mark[]} more */
function markGrammar(text, more) {
  const marks = [...problemMarks, ...more].sort((a, b) => a.start - b.start);
  grammar.mark(text, () => marks);
}

/** @param {number} index */
function choose(index) {
  chosen = index;
  table.show(tokens, chosen);
  sample.mark(tokens.text, (from, to) => {
    const marks = [];
    for (let at = tokens.endingAfter(from); at < tokens.count && tokens.at(at).start < to; at++) {
      const token = tokens.at(at);
      marks.push({ ...token, className: token.className + (at === chosen ? " chosen" : "") });
    }
    return marks;
  });
  explain();
}

const explain = latestOnly(async () => {
  const [request, token] = [shown, chosen < 0 ? null : tokens.at(chosen)];
  const stage = /** @type {HTMLInputElement} */ (document.querySelector("#stages :checked")).value;
  const [why, picture, states] = ["why", "picture", "states"].map((id) => byId(id, HTMLElement));
  try {
    const answer = await ask("why", { ...request, token: token && chosen, stage });
    why.replaceChildren(...(token && answer.scan ? told(token, answer.scan) : [element("p", "hint", "There is no token yet.")]));
    if (request.grammar === grammar.area.value) {
      const rules = answer.scan?.rule ? [spanIn(request.grammar, answer.scan.rule)] : [];
      markGrammar(request.grammar, rules.map(([start, end]) => ({ start, end, className: "winner" })));
    }
    const { svg, shown: drawn, states: all } = answer.picture;
    states.textContent = drawn < all ? `${drawn} of ${count(all, "state")}, those nearest to the walk` : count(all, "state");
    showPicture(picture, svg);
  } catch (error) {
    why.replaceChildren(element("p", "hint", messageOf(error)));
    picture.replaceChildren();
    states.textContent = "";
  }
});

/** @param {ReturnType<Tokens["at"]>} token @param {import("./api.js").Told} scan */
function told(token, { reason, mode, steps }) {
  const row = (/** @type {string} */ tag, /** @type {string[]} */ cells) =>
    element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  return [
    element("p", "", element("b", "", token.name), ` ${quoted(token.text)}${mode ? `, in mode ${mode}` : ""}: ${reason}.`),
    element("table", "", row("th", ["reads", "state", "matches so far"]), ...steps.map((step) => row("td", step))),
  ];
}

/** Shrinks the picture as far as its text stays legible, and scrolls to the walk. @param {HTMLElement} pane @param {string} text */
function showPicture(pane, text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const [width, height] = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  const scale = Math.max(0.8, Math.min(1, (pane.clientWidth - 2) / width, (pane.clientHeight - 2) / height));
  Object.assign(svg.style, { width: `${scale * width}px`, height: `${scale * height}px` });
  pane.replaceChildren(svg);
  const boxes = Array.from(svg.querySelectorAll("circle.walk, rect.walk"), (state) => state.getBoundingClientRect());
  if (boxes.length === 0) return;
  const frame = pane.getBoundingClientRect();
  const middle = (Math.min(...boxes.map((box) => box.top)) + Math.max(...boxes.map((box) => box.bottom))) / 2;
  pane.scrollBy(Math.min(...boxes.map((box) => box.left)) - frame.left - 120, middle - frame.top - frame.height / 2);
}

/** Replaces the grammar whenever its file changes. @param {string} saved */
async function follow(saved) {
  const label = byId("followed", HTMLElement);
  for (;;) {
    try {
      const text = (await ask("saved")) ?? saved;
      label.textContent = `follows ${start.documents[0].title}; edits here are not saved`;
      if (text !== saved) {
        grammar.area.value = saved = text;
        update();
      }
    } catch (error) {
      label.textContent = messageOf(error);
    }
    await new Promise((resolve) => setTimeout(resolve, FOLLOW_MILLISECONDS));
  }
}

/** @param {import("./api.js").Document} chosenDocument */
function open(chosenDocument) {
  grammar.area.value = chosenDocument.grammar;
  sample.area.value = chosenDocument.sample;
  sample.area.setSelectionRange(0, 0);
  update();
}

const documents = byId("documents", HTMLSelectElement);
documents.append(...start.documents.map(({ title }) => new Option(title)));
documents.addEventListener("change", () => open(start.documents[documents.selectedIndex]));
byId("documents-label", HTMLElement).hidden = start.followsFile;
enums.addEventListener("change", () => {
  name = enums.value;
  update();
});
byId("stages", HTMLElement).addEventListener("change", explain);
grammar.area.addEventListener("input", update);
sample.area.addEventListener("input", update);
document.addEventListener("selectionchange", () => {
  const index = tokens.nearest(sample.area.selectionStart);
  const isCurrent = document.activeElement === sample.area && sample.area.value === tokens.text;
  if (isCurrent && index !== chosen) choose(index);
});
open(start.documents[0]);
if (start.followsFile) follow(start.documents[0].grammar);
