// The table of tokens. Only the rows in view exist.

import { element, firstWhere, quoted } from "./dom.js";
import { Tokens, isToken } from "./tokens.js";

const ROW_HEIGHT = 24;
/** Browsers cut off taller elements. Past this, a pixel of scrolling stands for more than a pixel of rows. */
const MOST_HEIGHT = 8_000_000;

export class Table {
  #tokens = new Tokens("");
  /** The piece in each row. @type {number[]} */
  #pieces = [];
  /** The chosen piece, which may have no row. */
  #chosen = -1;

  /** @param {HTMLElement} grid @param {HTMLElement} rows @param {(piece: number) => void} choose */
  constructor(grid, rows, choose) {
    this.grid = grid;
    this.rows = rows;
    grid.addEventListener("scroll", () => this.#paint());
    new ResizeObserver(() => this.#paint()).observe(grid);
    rows.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest(".row");
      if (row) choose(this.#pieces[Number(row.ariaRowIndex) - 2]);
    });
    grid.addEventListener("keydown", (event) => {
      const page = Math.max(1, Math.floor(this.#viewHeight() / ROW_HEIGHT));
      const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key];
      if (!step || this.#pieces.length === 0) return;
      event.preventDefault();
      const row = this.#rowFromChosen();
      const from = step > 0 && this.#pieces[row] !== this.#chosen ? row - 1 : row;
      choose(this.#pieces[Math.max(0, Math.min(this.#pieces.length - 1, from + step))]);
    });
  }

  /** @param {Tokens} tokens @param {number[]} pieces */
  show(tokens, pieces) {
    [this.#tokens, this.#pieces] = [tokens, pieces];
    this.grid.ariaRowCount = String(pieces.length + 1);
    this.rows.style.height = `${Math.min(MOST_HEIGHT, pieces.length * ROW_HEIGHT)}px`;
    // Each row is a grid of its own, so the widths that all rows share are worked out here.
    this.grid.style.setProperty("--name", `${tokens.longestName()}ch`);
    this.grid.style.setProperty("--bytes", `${Math.max(5, 2 * String(tokens.bytes.at(-1)).length + 2)}ch`);
    this.#paint();
  }

  /** Marks a piece, and scrolls to where its row is or would be. @param {number} piece */
  choose(piece) {
    this.#chosen = piece;
    const [top, scale] = [this.#rowFromChosen() * ROW_HEIGHT, this.#scale()];
    const least = Math.ceil((top + ROW_HEIGHT - this.#viewHeight()) / scale);
    this.grid.scrollTop = Math.max(least, Math.min(this.grid.scrollTop, Math.floor(top / scale)));
    this.#paint();
  }

  /** The row of the chosen piece, or if it has none the next row. */
  #rowFromChosen() {
    return firstWhere(this.#pieces.length, (row) => this.#pieces[row] >= this.#chosen);
  }

  #viewHeight() {
    return this.grid.clientHeight - ROW_HEIGHT;
  }

  #scale() {
    return Math.max(1, (this.#pieces.length * ROW_HEIGHT - this.#viewHeight()) / (MOST_HEIGHT - this.#viewHeight()));
  }

  #paint() {
    const { scrollTop } = this.grid;
    const top = scrollTop * this.#scale();
    const end = Math.min(this.#pieces.length, Math.ceil((top + this.#viewHeight()) / ROW_HEIGHT));
    this.rows.replaceChildren();
    this.grid.removeAttribute("aria-activedescendant");
    for (let index = Math.max(0, Math.floor(top / ROW_HEIGHT)); index < end; index++) {
      const row = this.#row(index);
      row.style.top = `${index * ROW_HEIGHT - top + scrollTop}px`;
      this.rows.append(row);
      if (this.#pieces[index] === this.#chosen) this.grid.setAttribute("aria-activedescendant", row.id);
    }
  }

  /** @param {number} index */
  #row(index) {
    const piece = this.#pieces[index];
    const token = this.#tokens.at(piece);
    const details = this.#tokens.groups(piece).map(({ name, text }) => `${name}=${quoted(text)}`);
    if (token.isUnsure) details.push("(callback not run)");
    else if (token.followsUnsure) details.push("(after a callback)");
    const text = [quoted(token.text), element("span", "details", details.map((detail) => `  ${detail}`).join(""))];
    const cell = (/** @type {(string | Node)[]} */ content) => {
      const made = element("span", "", ...content);
      return Object.assign(made, { role: "gridcell", title: made.textContent });
    };
    return Object.assign(element("div", "row", ...[[element("span", token.className, token.name)], [token.bytes], text].map(cell)), {
      id: `${isToken(piece) ? "token" : "skipped"}-${piece >> 1}`,
      role: "row",
      ariaRowIndex: String(index + 2),
      ariaSelected: String(piece === this.#chosen),
    });
  }
}
