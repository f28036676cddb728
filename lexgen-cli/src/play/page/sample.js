// The editor of the sample. A CR is a character like any other here, so the lexer gets exactly what was pasted.

import * as cm from "./codemirror.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";

/** Keeps the caret from between a CR and its LF, where typing would part them. */
const keepPairsWhole = cm.EditorState.transactionFilter.of((transaction) => {
  const { anchor, head } = transaction.newSelection.main;
  if (head === 0 || transaction.newDoc.sliceString(head - 1, head + 1) !== "\r\n") return transaction;
  return [transaction, { selection: { anchor: anchor === head ? head - 1 : anchor, head: head - 1 }, sequential: true }];
});

/**
 * A command that moves the caret right over a CRLF.
 * @param {boolean} selects
 * @returns {(view: cm.EditorView) => boolean}
 */
const passPair = (selects) => (view) => {
  const { anchor, empty, head } = view.state.selection.main;
  const isPair = (empty || selects) && view.state.sliceDoc(head, head + 2) === "\r\n";
  if (isPair) view.dispatch({ selection: { anchor: selects ? anchor : head + 2, head: head + 2 }, scrollIntoView: true });
  return isPair;
};

/**
 * A command that deletes a CRLF beside the caret as one character.
 * @param {number} shift Where the pair starts, counted from the caret.
 * @returns {(view: cm.EditorView) => boolean}
 */
const deletePair = (shift) => (view) => {
  const { empty, head } = view.state.selection.main;
  const from = head + shift;
  const isPair = empty && from >= 0 && view.state.sliceDoc(from, from + 2) === "\r\n";
  if (isPair) view.dispatch({ changes: { from, to: from + 2 }, userEvent: "delete", scrollIntoView: true });
  return isPair;
};

export class SampleEditor extends Editor {
  /** @param {string} styleNonce */
  constructor(styleNonce) {
    const choice = byId("line-ends", HTMLSelectElement);
    const lineEnd = () => (choice.value === "CRLF" ? "\r\n" : "\n");
    /** @param {cm.EditorView} view */
    const breakLine = (view) => {
      view.dispatch(view.state.replaceSelection(lineEnd()), { userEvent: "input", scrollIntoView: true });
      return true;
    };
    super("sample", styleNonce, [
      cm.EditorState.lineSeparator.of("\n"),
      cm.keymap.of([
        { key: "Enter", run: breakLine, shift: breakLine },
        { key: "ArrowRight", run: passPair(false), shift: passPair(true) },
        { key: "Backspace", run: deletePair(-2) },
        { key: "Delete", run: deletePair(0) },
      ]),
      keepPairsWhole,
      cm.placeholder("Type some text to scan"),
    ]);
    choice.addEventListener("change", () => this.replace(this.text.replace(/\r?\n/g, lineEnd())));
    this.addEventListener("edit", () => {
      const [hasPairs, hasLone] = [this.text.includes("\r\n"), /(?<!\r)\n/.test(this.text)];
      if (hasPairs || hasLone) choice.value = !hasPairs ? "LF" : hasLone ? "mixed" : "CRLF";
    });
  }

  /**
   * Colours the pieces, and outlines a span of the text.
   * @param {import("./tokens.js").Tokens} tokens
   * @param {{ start: number, end: number } | null} chosen
   */
  showTokens(tokens, chosen) {
    this.mark(tokens.text, (from, to) => {
      const marks = chosen ? [{ ...chosen, className: "chosen" }] : [];
      for (let piece = tokens.endingAfter(from); piece < tokens.pieceCount && tokens.units[piece] < to; piece++) marks.push(tokens.at(piece));
      return marks;
    });
  }
}
