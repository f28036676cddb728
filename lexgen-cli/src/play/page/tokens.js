// The tokens of a sample. The server counts bytes of UTF-8, and the page counts units of UTF-16.

import { firstWhere } from "./dom.js";

/** @typedef {{ name: string, text: string }} Group */
/** A piece, and an offset in it. Skipped text can hold several matches. @typedef {{ piece: number, offset: number }} Choice */

/**
 * A function from an offset in bytes to one in `text`. It is quick for offsets that ascend.
 * @param {string} text
 * @returns {(byte: number) => number}
 */
export function unitsOf(text) {
  let [bytes, units] = [0, 0];
  return (byte) => {
    if (byte < bytes - 3) [bytes, units] = [0, 0];
    while (bytes < byte && units < text.length) {
      const code = text.codePointAt(units) ?? 0;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      units += code < 0x10000 ? 1 : 2;
    }
    return units;
  };
}

/** @param {string} text @param {[number, number]} span @returns {[number, number]} */
export function spanIn(text, [start, end]) {
  const units = unitsOf(text);
  return [units(start), units(end)];
}

/** @type {import("./api.js").PackedTokens} */
const NO_TOKENS = { names: [], pieces: [], groups: [], unmatched: null, unsure: [], unsureFrom: null };

/**
 * A sample is cut into numbered pieces. Piece 2i + 1 is token i, and piece 2i is the text that was skipped
 * before it, which may be empty. The last piece is the text that was skipped after all tokens.
 */
export class Tokens {
  /** @param {string} text @param {import("./api.js").PackedTokens} packed */
  constructor(text, packed = NO_TOKENS) {
    this.text = text;
    this.packed = packed;
    this.count = packed.pieces.length / 3;
    this.pieceCount = 2 * this.count + 1;
    this.unsure = new Set(packed.unsure);
    // Where each piece starts, and then where the last one ends.
    this.bytes = new Uint32Array(this.pieceCount + 1);
    this.units = new Uint32Array(this.pieceCount + 1);
    const units = unitsOf(text);
    for (let piece = 0; piece < this.pieceCount - 1; piece++) {
      this.bytes[piece + 1] = this.bytes[piece] + packed.pieces[3 * (piece >> 1) + (piece & 1)];
      this.units[piece + 1] = units(this.bytes[piece + 1]);
    }
    this.units[this.pieceCount] = text.length;
    this.bytes[this.pieceCount] = this.byteAt(this.pieceCount - 1, text.length);
    this.errors = this.list("errors").length;
  }

  /** The offset in bytes for an offset in a piece. @param {number} piece @param {number} offset */
  byteAt(piece, offset) {
    return this.bytes[piece] + new TextEncoder().encode(this.text.slice(this.units[piece], offset)).length;
  }

  /** @param {number} piece */
  #isError(piece) {
    const kind = this.packed.pieces[3 * (piece >> 1) + 2];
    return isToken(piece) && (kind === 0 || kind === this.packed.unmatched);
  }

  /** The length of the longest name that a piece has. */
  longestName() {
    const { names, pieces } = this.packed;
    let longest = "skipped".length;
    for (let at = 2; at < pieces.length; at += 3) longest = Math.max(longest, pieces[at] && names[pieces[at] - 1].length);
    return longest;
  }

  /** The pieces of one kind, in order. @param {string} kind `tokens`, `errors`, `skipped` or `all` */
  list(kind) {
    const pieces = [];
    for (let piece = 0; piece < this.pieceCount; piece++) {
      const isListed = isToken(piece)
        ? kind === "tokens" || kind === "all" || (kind === "errors" && this.#isError(piece))
        : (kind === "skipped" || kind === "all") && this.bytes[piece] < this.bytes[piece + 1];
      if (isListed) pieces.push(piece);
    }
    return pieces;
  }

  /** @param {number} piece */
  at(piece) {
    const kind = this.packed.pieces[3 * (piece >> 1) + 2];
    const [start, end] = this.units.subarray(piece, piece + 2);
    const look = !isToken(piece) ? "skipped" : this.#isError(piece) ? "error" : `kind hue${(kind - 1) % 10}`;
    const isUnsure = isToken(piece) && this.unsure.has(piece >> 1);
    return {
      name: !isToken(piece) ? "skipped" : kind ? this.packed.names[kind - 1] : "error",
      className: look + (isUnsure ? " unsure" : ""),
      start,
      end,
      bytes: `${this.bytes[piece]}..${this.bytes[piece + 1]}`,
      text: this.text.slice(start, end),
      isUnsure,
      followsUnsure: this.bytes[piece] >= (this.packed.unsureFrom ?? Infinity),
    };
  }

  /** The name and the text of each group of a piece that has taken part. @param {number} piece */
  groups(piece) {
    const [{ groups, names }, index, found] = [this.packed, isToken(piece) ? piece >> 1 : -1, /** @type {Group[]} */ ([])];
    for (let at = 4 * firstWhere(groups.length / 4, (group) => groups[4 * group] >= index); groups[at] === index; at += 4) {
      const { text } = this.at(piece);
      found.push({ name: names[groups[at + 1]], text: text.slice(...spanIn(text, [groups[at + 2], groups[at + 3]])) });
    }
    return found;
  }

  /** The first piece that ends after an offset, or else the number of pieces. @param {number} offset */
  endingAfter(offset) {
    return firstWhere(this.pieceCount, (piece) => this.units[piece + 1] > offset);
  }

  /**
   * What a caret points at: the character after it, or at the end of a word or of the text the character before it.
   * @param {number} caret
   * @returns {Choice | null}
   */
  choiceAt(caret) {
    const [before, after] = [caret - 1, caret].map((offset) => this.endingAfter(offset));
    const isBlank = (/** @type {number} */ offset) => !this.text[offset]?.trim();
    const looksBack = caret > 0 && !(isToken(after) && after < this.pieceCount) && isBlank(caret);
    const goesBack = looksBack && (isToken(before) || !isBlank(caret - 1) || caret === this.text.length);
    const choice = goesBack ? { piece: before, offset: caret - 1 } : { piece: after, offset: caret };
    return choice.piece < this.pieceCount ? choice : null;
  }

  /** A choice of a whole piece. Skipped text is explained from its first visible character. @param {number} piece */
  choiceOf(piece) {
    const { start, text } = this.at(piece);
    return { piece, offset: start + (isToken(piece) ? 0 : Math.max(0, text.search(/\S/))) };
  }
}

/** @param {number} piece */
export function isToken(piece) {
  return piece % 2 === 1;
}
