// Keeps an editor's edits in the browser's storage, apart for each document.

/** The edits that the storage had no room for, by key. A reload would lose them. @type {Map<string, string>} */
export const unstored = new Map();

/** A browser may forbid storage altogether. @param {string} key */
export function stored(key) {
  try {
    return unstored.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Returns whether the storage took it. @param {string} key @param {string | null} value `null` removes the key. */
export function store(key, value) {
  try {
    localStorage.removeItem(key);
    if (value !== null) localStorage.setItem(key, value);
    return true;
  } catch {
    return value === null;
  }
}

/** FNV-1a, in hex. @param {string} text */
function hash(text) {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(16).padStart(HASH_LENGTH, "0");
}

const HASH_LENGTH = 8;

/** What is stored is the hash of the original, and then the edited text. */
export class Draft {
  #key = "";
  #original = "";
  #originalHash = "";

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    editor.addEventListener("edit", () => {
      const value = this.isEdited ? this.#originalHash + editor.text : null;
      if (store(this.#key, value) || value === null) unstored.delete(this.#key);
      else unstored.set(this.#key, value);
    });
  }

  get isEdited() {
    return this.editor.text !== this.#original;
  }

  /** @param {string} title @param {string} original */
  open(title, original) {
    [this.#key, this.#original, this.#originalHash] = [`${this.editor.id} of ${title}`, original, hash(original)];
    const value = stored(this.#key);
    this.editor.open(value?.slice(HASH_LENGTH) ?? original);
    // The file has been saved since those edits. It wins, and an undo brings them back.
    if (!value?.startsWith(this.#originalHash)) this.reset();
  }

  /** Goes back to the original, or on to a new one. An undo brings the edits back. */
  reset(original = this.#original) {
    [this.#original, this.#originalHash] = [original, hash(original)];
    this.editor.replace(original);
    this.editor.dispatchEvent(new Event("edit"));
  }
}
