export { editorView } from "./editor.ts";
