// Joins the parts of the page.

import { ask, latestOnly, messageOf } from "./api.js";
import { byId, checked, count } from "./dom.js";
import { Draft, store, stored, unstored } from "./draft.js";
import { showExplanation, showNoExplanation } from "./explanation.js";
import { GrammarEditor } from "./grammar.js";
import { makeMovable } from "./panes.js";
import { SampleEditor } from "./sample.js";
import { Table } from "./table.js";
import { Tokens, isToken, spanIn } from "./tokens.js";

const FOLLOW_MILLISECONDS = 400;

const start = await ask("start").catch((error) => {
  say(error.message, true);
  throw error;
});
const [grammar, sample] = [new GrammarEditor(start.styleNonce), new SampleEditor(start.styleNonce)];
const [grammarDraft, sampleDraft] = [new Draft(grammar), new Draft(sample)];
const table = new Table(byId("table", HTMLElement), byId("rows", HTMLElement), (piece) => {
  if (tokens.text === sample.text) sample.select(tokens.choiceOf(piece).offset);
  choose(tokens.choiceOf(piece), true);
});
const [enums, documents] = ["enums", "documents"].map((id) => byId(id, HTMLSelectElement));
const showsGraph = byId("shows-graph", HTMLInputElement);

let name = start.name;
/** The texts whose tokens are shown. @type {import("./api.js").Texts} */
let shown = { grammar: "", sample: "", name };
let tokens = new Tokens("");
/** @type {import("./tokens.js").Choice | null} */
let chosen = null;
/** The next outcome is the first for this document or this enum, so the editors scroll to their starts. */
let isFresh = true;
/** The user has chosen a piece, so the grammar scrolls to its rule. Typing never moves the grammar. */
let scrollsToRule = false;

/** @param {string} text @param {boolean} isError */
function say(text, isError) {
  Object.assign(byId("status", HTMLElement), { textContent: text, className: isError ? "error" : "" });
  document.body.classList.toggle("stale", isError);
}

function edited() {
  document.body.classList.add("scanning");
  byId("reset", HTMLButtonElement).disabled = !grammarDraft.isEdited && !sampleDraft.isEdited;
  byId("unstored", HTMLElement).hidden = unstored.size === 0;
  // Both editors change when a document is opened, and one request serves for both.
  queueMicrotask(update);
}

const update = latestOnly(async () => {
  const request = { grammar: grammar.text, sample: sample.text, name };
  const isCurrent = () => request.grammar === grammar.text && request.sample === sample.text && request.name === name;
  if (!document.body.classList.contains("scanning")) return;
  try {
    if (Math.max(request.grammar.length, request.sample.length) > start.mostBytes) {
      throw new Error(`the grammar and the sample may each have ${start.mostBytes >> 20} MiB`);
    }
    const outcome = await ask("tokens", request);
    if (isCurrent()) showOutcome(request, outcome);
  } catch (error) {
    say(messageOf(error), true);
  }
  document.body.classList.toggle("scanning", !isCurrent());
});

/** @param {import("./api.js").Texts} request @param {import("./api.js").Outcome} outcome */
function showOutcome(request, outcome) {
  enums.replaceChildren(...outcome.enums.map((path) => new Option(path, path, false, path === outcome.name)));
  enums.hidden = outcome.enums.length < 2;
  grammar.showProblems(request.grammar, outcome.problems);
  const wasFresh = isFresh;
  isFresh = false;
  if (wasFresh && outcome.enumStart !== null && !grammar.view.hasFocus) grammar.scrollToTop(outcome.enumStart);
  if (!outcome.tokens) return say("the grammar has errors", true);
  [shown, tokens] = [request, new Tokens(request.sample, outcome.tokens)];
  say(`${count(tokens.count - tokens.errors, "token")}, ${count(tokens.errors, "error")}`, false);
  byId("error-count", HTMLElement).textContent = tokens.errors ? tokens.errors.toLocaleString("en") : "";
  table.show(tokens, tokens.list(checked("listed")));
  if (wasFresh && tokens.count > 0 && !sample.view.hasFocus) sample.select(tokens.at(1).start);
  choose(tokens.choiceAt(sample.caret), false);
}

/** @param {import("./tokens.js").Choice | null} choice @param {boolean} isByUser */
function choose(choice, isByUser) {
  [chosen, scrollsToRule] = [choice, isByUser];
  table.choose(choice?.piece ?? -1);
  sample.showTokens(tokens, choice && isToken(choice.piece) ? tokens.at(choice.piece) : null);
  explain();
}

const explain = latestOnly(async () => {
  const [request, choice] = [shown, chosen];
  const target = choice && (isToken(choice.piece) ? { token: choice.piece >> 1 } : { skipped: tokens.byteAt(choice.piece, choice.offset) });
  document.body.classList.add("explaining");
  try {
    const answer = await ask("why", { ...request, ...target, stage: checked("stage"), walkOnly: !showsGraph.checked });
    if (request !== shown || choice !== chosen) return;
    let piece = choice && tokens.at(choice.piece);
    if (choice && piece && answer.scan && !isToken(choice.piece)) {
      // Only the server knows which match in the skipped text is the chosen one.
      const [from, to] = spanIn(tokens.text, answer.scan.span);
      piece = { ...piece, start: from, end: to, text: tokens.text.slice(from, to) };
      sample.showTokens(tokens, piece);
    }
    showExplanation(answer, piece, grammar.showRule(request.grammar, answer.scan?.rule ?? null, scrollsToRule));
    scrollsToRule = false;
  } catch (error) {
    showNoExplanation(messageOf(error));
  }
  document.body.classList.remove("explaining");
});

/** Replaces the grammar whenever its file changes. @param {import("./api.js").Document} file */
async function follow({ title, grammar: saved }) {
  const label = byId("followed", HTMLElement);
  for (;;) {
    try {
      const text = (await ask("saved")) ?? saved;
      label.textContent = `follows ${title}, and never writes it`;
      if (text !== saved) grammarDraft.reset((saved = text));
    } catch (error) {
      label.textContent = messageOf(error);
    }
    await new Promise((resolve) => setTimeout(resolve, FOLLOW_MILLISECONDS));
  }
}

function open() {
  const { title, ...texts } = start.documents[documents.selectedIndex];
  store("document", title);
  isFresh = true;
  grammarDraft.open(title, texts.grammar);
  sampleDraft.open(title, texts.sample);
}

for (const bar of document.querySelectorAll("[role=separator]")) makeMovable(/** @type {HTMLElement} */ (bar));
documents.append(...start.documents.map(({ title }) => new Option(title, title, false, title === stored("document"))));
documents.addEventListener("change", open);
byId("documents-label", HTMLElement).hidden = start.followsFile;
byId("reset", HTMLElement).addEventListener("click", () => [grammarDraft, sampleDraft].forEach((draft) => draft.reset()));
enums.addEventListener("change", () => {
  [name, isFresh] = [enums.value, true];
  edited();
});
byId("listed", HTMLElement).addEventListener("change", () => table.show(tokens, tokens.list(checked("listed"))));
byId("stages", HTMLElement).addEventListener("change", explain);
showsGraph.addEventListener("change", explain);
grammar.addEventListener("edit", edited);
sample.addEventListener("edit", edited);
sample.addEventListener("caret", () => {
  if (sample.text === tokens.text) choose(tokens.choiceAt(sample.caret), true);
});
addEventListener("beforeunload", (event) => {
  if (unstored.size > 0) event.preventDefault();
});
open();
if (start.followsFile) follow(start.documents[0]);
