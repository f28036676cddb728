// CodeMirror, with marks that are made only for the text in view.

import * as cm from "./codemirror.js";
import { byId } from "./dom.js";

/** @typedef {{ start: number, end: number, className: string }} Mark */
/** The marks that reach into a stretch of text. @typedef {(start: number, end: number) => Mark[]} MarksIn */
/** @typedef {NonNullable<NonNullable<Parameters<typeof cm.EditorState.create>[0]>["extensions"]>} Extension */

/** It fires `edit` when its text changes, and `caret` when the user only moves the caret. */
export class Editor extends EventTarget {
  /** A copy of the text, made when it is first asked for. @type {string | null} */
  #text = null;
  /** `null` from an edit until there are marks for the new text. @type {MarksIn | null} */
  #marksIn = null;
  #extensions;

  /** @param {string} id @param {string} styleNonce @param {Extension} more */
  constructor(id, styleNonce, more) {
    super();
    this.id = id;
    this.#extensions = [
      more,
      cm.EditorView.cspNonce.of(styleNonce),
      cm.EditorView.contentAttributes.of({ id, "aria-labelledby": `${id}-title` }),
      cm.lineNumbers(),
      cm.highlightSpecialChars(),
      cm.history(),
      cm.keymap.of([...cm.defaultKeymap, ...cm.historyKeymap, ...cm.searchKeymap]),
      cm.Prec.lowest(this.#marking()),
      cm.EditorView.updateListener.of(({ docChanged, selectionSet, view }) => {
        if (docChanged) this.dispatchEvent(new Event("edit"));
        else if (selectionSet && view.hasFocus) this.dispatchEvent(new Event("caret"));
      }),
    ];
    this.view = new cm.EditorView({ extensions: this.#extensions, parent: byId(`${id}-editor`, HTMLElement) });
  }

  get text() {
    // The server refuses half of a surrogate pair.
    return (this.#text ??= this.view.state.doc.toString().toWellFormed());
  }

  get caret() {
    return this.view.state.selection.main.head;
  }

  /** Starts afresh with this text, and with nothing to undo. @param {string} text */
  open(text) {
    [this.#text, this.#marksIn] = [null, null];
    this.view.setState(cm.EditorState.create({ doc: text, extensions: this.#extensions }));
    this.dispatchEvent(new Event("edit"));
  }

  /** Changes only the part that differs, so the view stays where it is. One undo takes it back. @param {string} text */
  replace(text) {
    const old = this.text;
    if (text === old) return;
    let [same, sameAtEnd] = [0, 0];
    const shorter = Math.min(old.length, text.length);
    while (same < shorter && old[same] === text[same]) same++;
    while (same + sameAtEnd < shorter && old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)) sameAtEnd++;
    const changes = { from: same, to: old.length - sameAtEnd, insert: text.slice(same, text.length - sameAtEnd) };
    this.view.dispatch({ changes, annotations: cm.isolateHistory.of("full") });
  }

  /** Does nothing if the marks are for a text that has since been edited. @param {string} text @param {MarksIn} marksIn */
  mark(text, marksIn) {
    if (text !== this.text) return;
    this.#marksIn = marksIn;
    this.view.dispatch({});
  }

  /** @param {number} start @param {number} end */
  select(start, end = start) {
    this.view.dispatch({ selection: { anchor: start, head: end } });
    this.reveal(start);
  }

  /** Scrolls to an offset, unless it is in view. @param {number} offset */
  reveal(offset) {
    const [place, frame] = [this.view.coordsAtPos(offset), this.view.scrollDOM.getBoundingClientRect()];
    const isLineInView = place !== null && place.top >= frame.top && place.bottom <= frame.bottom;
    this.view.dispatch({ effects: cm.EditorView.scrollIntoView(offset, { y: isLineInView ? "nearest" : "center", xMargin: 80 }) });
  }

  #marking() {
    const marker = {
      decorations: cm.Decoration.none,
      /** @param {Parameters<Parameters<typeof cm.EditorView.updateListener.of>[0]>[0]} update */
      update: ({ docChanged, changes, view }) => {
        if (docChanged) [this.#text, this.#marksIn] = [null, null];
        const marksIn = this.#marksIn;
        // Until there are new marks, the old ones move with their text.
        marker.decorations = marksIn ? decorations(view.visibleRanges, marksIn) : marker.decorations.map(changes);
      },
    };
    const start = () => Object.assign(marker, { decorations: cm.Decoration.none });
    return cm.ViewPlugin.define(start, { decorations: () => marker.decorations });
  }
}

/** @param {readonly { from: number, to: number }[]} stretches @param {MarksIn} marksIn */
function decorations(stretches, marksIn) {
  const ranges = stretches.flatMap(({ from, to }) =>
    marksIn(from, to).flatMap(({ start, end, className }) => {
      const [first, last] = [Math.max(start, from), Math.min(end, to)];
      return first < last ? [cm.Decoration.mark({ class: className }).range(first, last)] : [];
    }),
  );
  return cm.Decoration.set(ranges, true);
}
