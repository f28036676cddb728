// The bars between panes, which the pointer or the arrow keys move.

import { store, stored } from "./draft.js";

/** These count hundredths of the room that two panes share. */
const [LEAST_SHARE, KEY_STEP] = [10, 3];

/** @param {HTMLElement} bar */
export function makeMovable(bar) {
  const [first, second] = /** @type {HTMLElement[]} */ ([bar.previousElementSibling, bar.nextElementSibling]);
  const isUpright = bar.ariaOrientation === "vertical";
  /** @param {number} wanted The first pane's share. */
  const setShare = (wanted) => {
    const share = Math.max(LEAST_SHARE, Math.min(100 - LEAST_SHARE, wanted));
    [first.style.flexGrow, second.style.flexGrow, bar.ariaValueNow] = [share, 100 - share, share].map((number) => number.toFixed(1));
  };
  /** @param {number} wanted */
  const move = (wanted) => {
    setShare(wanted);
    store(bar.id, bar.ariaValueNow);
  };
  setShare(Number(stored(bar.id)) || Number(bar.ariaValueNow));
  bar.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  });
  bar.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!bar.hasPointerCapture(pointerId)) return;
    const [{ left, top }, { right, bottom }] = [first.getBoundingClientRect(), second.getBoundingClientRect()];
    move(100 * (isUpright ? (clientX - left) / (right - left) : (clientY - top) / (bottom - top)));
  });
  bar.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -KEY_STEP, ArrowUp: -KEY_STEP, ArrowRight: KEY_STEP, ArrowDown: KEY_STEP }[event.key];
    if (!step) return;
    event.preventDefault();
    move(Number(bar.ariaValueNow) + step);
  });
}
