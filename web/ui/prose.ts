import { type Child, h } from "./dom.ts";

/**
 * Sets our own sentences. `{u_c}` is a variable, `*word*` is stressed, and `[words|plant]` takes
 * the colour and line style that the diagram gives to the plant, the belief or the attack.
 */
export function prose(text: string): Child {
  return text.split(/(\{.+?\}|\*.+?\*|\[.+?\|\w+\])/).map((piece) => {
    const inner = piece.slice(1, -1);
    if (piece.startsWith("{")) {
      const [name, index] = inner.split("_");
      return h("var", {}, name, index && h("sub", {}, index));
    }
    if (piece.startsWith("*")) return h("em", {}, inner);
    if (!piece.startsWith("[")) return piece;
    const [words, meaning] = inner.split("|");
    return h("span", { class: `term term-${meaning}` }, words);
  });
}
