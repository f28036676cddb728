// The server sends ../vendor/codemirror.js at this path. Its types are those of the sources that it is built from.
export * from "../../../editor/codemirror.js";
