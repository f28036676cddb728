// The parts of CodeMirror that the playground uses. scripts/vendor-editor bundles them.

export { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
export { rustLanguage } from "@codemirror/lang-rust";
export { bracketMatching, syntaxHighlighting } from "@codemirror/language";
export { lintGutter, setDiagnostics } from "@codemirror/lint";
export { searchKeymap } from "@codemirror/search";
export { EditorState, Prec } from "@codemirror/state";
export { Decoration, EditorView, ViewPlugin, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
export { classHighlighter } from "@lezer/highlight";
