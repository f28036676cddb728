// The tokens of a sample. The server counts bytes of UTF-8, and the page counts units of UTF-16.

import { firstWhere } from "./dom.js";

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

export class Tokens {
  /** @param {string} text @param {import("./api.js").PackedTokens} packed */
  constructor(text, packed = { names: [], pieces: [], groups: [] }) {
    this.text = text;
    this.packed = packed;
    this.count = packed.pieces.length / 3;
    this.errors = 0;
    // The start and the end of each token.
    this.bytes = new Uint32Array(2 * this.count);
    this.units = new Uint32Array(2 * this.count);
    const units = unitsOf(text);
    for (let edge = 0, byte = 0; edge < this.bytes.length; edge++) {
      byte += packed.pieces[3 * (edge >> 1) + (edge & 1)];
      this.bytes[edge] = byte;
      this.units[edge] = units(byte);
    }
    for (let index = 0; index < this.count; index++) this.errors += Number(packed.pieces[3 * index + 2] === 0);
  }

  /** @param {number} index */
  at(index) {
    const kind = this.packed.pieces[3 * index + 2];
    const [start, end] = this.units.subarray(2 * index, 2 * index + 2);
    return {
      name: kind ? this.packed.names[kind - 1] : "error",
      className: kind ? `kind hue${(kind - 1) % 10}` : "error",
      start,
      end,
      bytes: `${this.bytes[2 * index]}..${this.bytes[2 * index + 1]}`,
      text: this.text.slice(start, end),
    };
  }

  /** The name and the text of each group of a token that has taken part. @param {number} index */
  groups(index) {
    const { groups, names } = this.packed;
    const found = [];
    for (let at = 4 * firstWhere(groups.length / 4, (group) => groups[4 * group] >= index); groups[at] === index; at += 4) {
      const { text } = this.at(index);
      found.push({ name: names[groups[at + 1]], text: text.slice(...spanIn(text, [groups[at + 2], groups[at + 3]])) });
    }
    return found;
  }

  /** The first token that ends after an offset, or else the count. @param {number} offset */
  endingAfter(offset) {
    return firstWhere(this.count, (index) => this.units[2 * index + 1] > offset);
  }

  /** The token that a caret is in or just after, or else the next; -1 if there are none. @param {number} offset */
  nearest(offset) {
    const next = this.endingAfter(offset);
    const isJustAfter = this.units[2 * next - 1] === offset && this.units[2 * next] !== offset;
    return Math.min(isJustAfter ? next - 1 : next, this.count - 1);
  }
}
