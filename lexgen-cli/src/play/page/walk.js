// The walk of a scan, on one row. What does not fit is folded in the middle, so both ends are always in view.

import { count, element } from "./dom.js";

/** The room in pixels that the fold in the middle takes. */
const FOLD_WIDTH = 130;

/** @typedef {import("./api.js").Stop} Stop */

export class WalkRow {
  /** @type {import("./api.js").Walk | null} */
  #walk = null;
  /** The user has asked for every state, even if the row must then scroll. */
  #isUnfolded = false;

  /** @param {HTMLElement} row @param {HTMLElement} edges Where the other edges of one state are listed. */
  constructor(row, edges) {
    this.row = row;
    this.edges = edges;
    new ResizeObserver(() => this.#fit()).observe(row);
  }

  /** @param {import("./api.js").Walk | null} walk */
  show(walk) {
    [this.#walk, this.#isUnfolded] = [walk, false];
    const stops = walk?.stops.map((stop) => this.#stop(stop)) ?? [];
    if (walk?.leftOut) stops.splice(stops.length / 2, 0, element("li", "gap", `${count(walk.leftOut, "state")} left out`));
    if (walk?.isCut) stops.push(element("li", "gap", "and so on"));
    this.row.replaceChildren(...stops);
    this.edges.replaceChildren();
    this.#fit();
  }

  #fit() {
    this.row.querySelector(".fold")?.remove();
    const items = /** @type {HTMLElement[]} */ (Array.from(this.row.children));
    for (const item of items) item.hidden = false;
    if (!this.#walk || this.#isUnfolded || this.row.scrollWidth <= this.row.clientWidth) return;
    const widths = items.map((item) => item.getBoundingClientRect().width);
    const width = widths.reduce((sum, one) => sum + one);
    // The fold grows from the middle of the longer side of the match, and takes the match only if it must.
    const match = Math.max(0, items.findIndex((item) => item.querySelector(".match")));
    const [low, high] = match > items.length / 2 ? [1, match] : [match + 1, items.length - 1];
    let [start, end, excess] = [(low + high) >> 1, (low + high) >> 1, width + FOLD_WIDTH - this.row.clientWidth];
    while (excess > 0 && end - start < items.length - 2) {
      const growsLeft = end === items.length - 1 || (start > 1 && (end >= high || start - low > high - end));
      excess -= widths[growsLeft ? --start : end++];
    }
    if (start === end) return;
    const folded = items.slice(start, end);
    for (const item of folded) item.hidden = true;
    const hidesGap = folded.some((item) => item.className === "gap");
    const button = element("button", "", `… ${count(folded.length + (hidesGap ? this.#walk.leftOut - 1 : 0), "state")} …`);
    button.addEventListener("click", () => {
      this.#isUnfolded = true;
      this.#fit();
    });
    items[start].before(element("li", "fold", button));
  }

  /** @param {Stop} stop */
  #stop(stop) {
    const loops = stop.loops ? `↻ ${stop.loops[0]} ×${stop.loops[1].toLocaleString("en")}` : "";
    const others = element("button", "others", `+${count(stop.otherCount, "edge")}`);
    Object.assign(others, { ariaExpanded: "false", disabled: stop.otherCount === 0 });
    others.addEventListener("click", () => this.#toggle(others, stop));
    const loop = Object.assign(element("span", "loop", loops), { title: loops });
    return element("li", "stop", element("span", "arrow", stop.label), loop, state(stop, stop.isMatch), others);
  }

  /** @param {HTMLElement} button @param {Stop} stop */
  #toggle(button, { others, otherCount }) {
    const opens = button.ariaExpanded === "false";
    for (const other of this.row.querySelectorAll(".others")) other.ariaExpanded = String(opens && other === button);
    const items = others.map((edge) => element("li", "", element("span", "", `${edge.label} → `), state(edge, false)));
    if (otherCount > others.length) items.push(element("li", "hint", `and ${otherCount - others.length} more`));
    this.edges.replaceChildren(...(opens ? items : []));
  }
}

/** @param {import("./api.js").Edge} edge @param {boolean} isMatch */
function state({ state: number, accepts }, isMatch) {
  const className = `state${accepts.length > 0 ? " accepts" : ""}${isMatch ? " match" : ""}`;
  const made = element("span", className, element("small", "", String(number)), accepts.length > 0 ? ` ${accepts.join(", ")}` : "");
  return Object.assign(made, { title: `state ${made.textContent}` });
}
