// A textarea with marks behind its text. Only the lines in view are marked, so its size does not matter.

import { element, firstWhere } from "./dom.js";

const LINE_HEIGHT = 20;
/** How much of a long line is marked. */
const MOST_COLUMNS = 2000;

/** @typedef {{ start: number, end: number, className: string }} Mark */

export class Editor {
  /** The text that the marks are for. It is behind the textarea's while the server works. */
  #text = "";
  #lineStarts = [0];
  /** The marks that reach into a stretch, in order. @type {(start: number, end: number) => Mark[]} */
  #marksIn = () => [];

  /** @param {HTMLTextAreaElement} area */
  constructor(area) {
    this.area = area;
    this.backdrop = /** @type {HTMLElement} */ (area.previousElementSibling);
    area.addEventListener("scroll", () => this.paint());
    new ResizeObserver(() => this.paint()).observe(area);
  }

  /** @param {string} text @param {(start: number, end: number) => Mark[]} marksIn */
  mark(text, marksIn) {
    if (text !== this.#text) {
      this.#lineStarts = [0];
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#lineStarts.push(at + 1);
    }
    [this.#text, this.#marksIn] = [text, marksIn];
    this.paint();
  }

  /** The line of an offset, from 0. @param {number} offset */
  lineOf(offset) {
    return firstWhere(this.#lineStarts.length, (line) => this.#lineStarts[line] > offset) - 1;
  }

  /** Scrolls the line of an offset into view. @param {number} offset */
  reveal(offset) {
    const { area } = this;
    const top = this.lineOf(offset) * LINE_HEIGHT;
    if (top < area.scrollTop || top + 1.5 * LINE_HEIGHT > area.scrollTop + area.clientHeight) {
      area.scrollTop = top - area.clientHeight / 3;
    }
  }

  paint() {
    const { area, backdrop } = this;
    const first = Math.max(0, Math.floor(area.scrollTop / LINE_HEIGHT) - 1);
    const starts = this.#lineStarts.slice(first, first + area.clientHeight / LINE_HEIGHT + 3);
    backdrop.replaceChildren();
    for (const [index, start] of starts.entries()) {
      const end = Math.min((this.#lineStarts[first + index + 1] ?? this.#text.length + 1) - 1, start + MOST_COLUMNS);
      let done = start;
      for (const mark of this.#marksIn(start, end)) {
        const [from, to] = [Math.max(mark.start, done), Math.min(mark.end, end)];
        if (from >= to) continue;
        backdrop.append(this.#text.slice(done, from), element("span", mark.className, this.#text.slice(from, to)));
        done = to;
      }
      backdrop.append("\n");
    }
    backdrop.style.translate = `${-area.scrollLeft}px ${first * LINE_HEIGHT - area.scrollTop}px`;
  }
}
