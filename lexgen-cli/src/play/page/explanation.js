// The two panes that explain the chosen piece: why it won, and its way through the automaton.

import { byId, count, element, quoted } from "./dom.js";
import { WalkRow } from "./walk.js";

const [why, picture, states] = ["why", "picture", "states"].map((id) => byId(id, HTMLElement));
const walkRow = new WalkRow(byId("walk", HTMLElement), byId("edges", HTMLElement));

/** How much of the line of a rule is quoted. */
const MOST_RULE_LENGTH = 200;

/**
 * @param {import("./api.js").Why} answer
 * @param {{ name: string, text: string, followsUnsure: boolean } | null} piece
 * @param {{ number: number, text: string } | null} ruleLine
 */
export function showExplanation({ scan, walk, picture: drawn }, piece, ruleLine) {
  if (piece && scan) {
    const row = (/** @type {string} */ tag, /** @type {string[]} */ cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
    const doubt = scan.doubt ?? (piece.followsUnsure ? "An earlier callback did not run, so a compiled lexer may differ here." : null);
    why.replaceChildren(
      element("p", "", element("b", "", piece.name), ` ${quoted(piece.text)}${scan.mode ? `, in mode ${scan.mode}` : ""}: ${scan.reason}.`),
      ruleLine ? element("p", "rule", element("span", "hint", `line ${ruleLine.number} `), ruleLine.text.trim().slice(0, MOST_RULE_LENGTH)) : "",
      doubt ? element("p", "doubt", doubt) : "",
      element("table", "", row("th", ["reads", "state", "matches so far"]), ...scan.steps.map((step) => row("td", step))),
    );
  } else {
    why.replaceChildren(element("p", "hint", "There is no token yet."));
  }
  walkRow.show(walk);
  showPicture(drawn);
}

/** @param {string} message */
export function showNoExplanation(message) {
  why.replaceChildren(element("p", "hint", message));
  walkRow.show(null);
  showPicture(null);
}

/** Shows the graph, shrunk a little if that makes it fit, with the end of the walk in view. @param {import("./api.js").Picture | null} drawn */
function showPicture(drawn) {
  picture.hidden = !drawn;
  picture.replaceChildren();
  states.textContent = !drawn ? "" : (drawn.shown < drawn.states ? `the ${drawn.shown} nearest of ` : "") + count(drawn.states, "state");
  if (!drawn) return;
  const svg = new DOMParser().parseFromString(drawn.svg, "image/svg+xml").documentElement;
  const [width, height] = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  const scale = Math.max(0.8, Math.min(1, (picture.clientWidth - 2) / width, (picture.clientHeight - 2) / height));
  Object.assign(svg.style, { width: `${scale * width}px`, height: `${scale * height}px` });
  picture.replaceChildren(svg);
  const marked = Array.from(svg.querySelectorAll("circle.walk, rect.walk"));
  marked.sort((a, b) => a.getBoundingClientRect().left - b.getBoundingClientRect().left);
  const [last, frame] = [marked.at(-1)?.getBoundingClientRect(), picture.getBoundingClientRect()];
  if (last) picture.scrollBy(last.right + 120 - frame.right, last.top - frame.top - frame.height / 2);
}
