// The editor of the grammar, with its errors and warnings.

import * as cm from "./codemirror.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { spanIn } from "./tokens.js";

export class GrammarEditor extends Editor {
  /** @param {string} styleNonce */
  constructor(styleNonce) {
    super("grammar", styleNonce, [cm.rustLanguage, cm.syntaxHighlighting(cm.classHighlighter), cm.bracketMatching(), cm.lintGutter()]);
  }

  /** Does nothing if the text has since been edited. @param {string} text @param {import("./api.js").Problem[]} problems */
  showProblems(text, problems) {
    if (text !== this.text) return;
    const placed = problems.map((problem) => ({ ...problem, span: problem.span && spanIn(text, problem.span) }));
    const diagnostics = placed.flatMap(({ level, span, message, help }) => {
      const severity = level === "note" ? /** @type {const} */ ("info") : level;
      return span ? [{ from: span[0], to: span[1], severity, message: help ? `${message}\n${help}` : message }] : [];
    });
    this.view.dispatch(cm.setDiagnostics(this.view.state, diagnostics));
    byId("problems", HTMLElement).replaceChildren(...placed.map((problem) => this.#item(problem)));
  }

  /** Scrolls the line of a byte to the top. @param {number} byte */
  scrollToTop(byte) {
    const line = this.view.state.doc.lineAt(spanIn(this.text, [byte, byte])[0]);
    this.view.dispatch({ selection: { anchor: line.from }, effects: cm.EditorView.scrollIntoView(line.from, { y: "start", yMargin: 44 }) });
  }

  /**
   * Marks the rule that has won, and returns its line.
   * @param {string} text
   * @param {import("./api.js").Span | null} bytes
   * @param {boolean} scrolls
   */
  showRule(text, bytes, scrolls) {
    if (text !== this.text) return null;
    const span = bytes && spanIn(text, bytes);
    this.mark(text, () => (span ? [{ start: span[0], end: span[1], className: "winner" }] : []));
    if (span && scrolls) this.reveal(span[0]);
    return span && this.view.state.doc.lineAt(span[0]);
  }

  /** @param {import("./api.js").Problem} problem Its span counts units of the text. */
  #item({ level, span, message, help }) {
    const title = element("b", "", span ? `${level}, line ${this.view.state.doc.lineAt(span[0]).number}: ` : `${level}: `);
    const button = element("button", level, title, message, element("span", "help", help ?? ""));
    button.addEventListener("click", () => {
      this.view.focus();
      if (span && span[1] <= this.text.length) this.select(...span);
    });
    return element("li", "", button);
  }
}
