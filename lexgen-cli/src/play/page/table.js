// The table of tokens. Only the rows in view exist.

import { element, quoted } from "./dom.js";
import { Tokens } from "./tokens.js";

const ROW_HEIGHT = 24;
/** Browsers cut off taller elements. Past this, a pixel of scrolling stands for more than a pixel of rows. */
const MOST_HEIGHT = 8_000_000;

export class Table {
  #tokens = new Tokens("");
  #chosen = -1;

  /** @param {HTMLElement} grid @param {HTMLElement} rows @param {(index: number) => void} choose */
  constructor(grid, rows, choose) {
    this.grid = grid;
    this.rows = rows;
    grid.addEventListener("scroll", () => this.#paint());
    new ResizeObserver(() => this.#paint()).observe(grid);
    rows.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest(".row");
      if (row) choose(Number(row.ariaRowIndex) - 2);
    });
    grid.addEventListener("keydown", (event) => {
      const page = Math.max(1, Math.floor(this.#viewHeight() / ROW_HEIGHT));
      const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key];
      if (!step || this.#tokens.count === 0) return;
      event.preventDefault();
      choose(Math.max(0, Math.min(this.#tokens.count - 1, this.#chosen + step)));
    });
  }

  /** @param {Tokens} tokens @param {number} chosen */
  show(tokens, chosen) {
    [this.#tokens, this.#chosen] = [tokens, chosen];
    this.grid.ariaRowCount = String(tokens.count + 1);
    this.rows.style.height = `${Math.min(MOST_HEIGHT, tokens.count * ROW_HEIGHT)}px`;
    const [top, scale] = [chosen * ROW_HEIGHT, this.#scale()];
    const least = Math.ceil((top + ROW_HEIGHT - this.#viewHeight()) / scale);
    this.grid.scrollTop = Math.max(least, Math.min(this.grid.scrollTop, Math.floor(top / scale)));
    this.#paint();
  }

  #viewHeight() {
    return this.grid.clientHeight - ROW_HEIGHT;
  }

  #scale() {
    return Math.max(1, (this.#tokens.count * ROW_HEIGHT - this.#viewHeight()) / (MOST_HEIGHT - this.#viewHeight()));
  }

  #paint() {
    const { scrollTop } = this.grid;
    const top = scrollTop * this.#scale();
    const end = Math.min(this.#tokens.count, Math.ceil((top + this.#viewHeight()) / ROW_HEIGHT));
    this.rows.replaceChildren();
    this.grid.removeAttribute("aria-activedescendant");
    for (let index = Math.max(0, Math.floor(top / ROW_HEIGHT)); index < end; index++) {
      const row = this.#row(index);
      row.style.top = `${index * ROW_HEIGHT - top + scrollTop}px`;
      this.rows.append(row);
      if (index === this.#chosen) this.grid.setAttribute("aria-activedescendant", row.id);
    }
  }

  /** @param {number} index */
  #row(index) {
    const token = this.#tokens.at(index);
    const groups = this.#tokens.groups(index).map(({ name, text }) => `${name}=${quoted(text)}`);
    const cells = [element("span", token.className, token.name), token.bytes, quoted(token.text), groups.join(" ")];
    const cell = (/** @type {string | Node} */ content) =>
      Object.assign(element("span", "", content), { role: "gridcell", title: typeof content === "string" ? content : token.name });
    return Object.assign(element("div", "row", ...cells.map(cell)), {
      id: `token-${index}`,
      role: "row",
      ariaRowIndex: String(index + 2),
      ariaSelected: String(index === this.#chosen),
    });
  }
}
