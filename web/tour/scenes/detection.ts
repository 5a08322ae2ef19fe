import { tableView } from "../../experiments/index.ts";
import { h } from "../../ui/dom.ts";
import type { Scene } from "../scene.ts";

export const detection: Scene = {
  id: "detection",
  label: "Detection",
  title: "How soon is it caught?",
  paragraphs: [
    "Run the attack many times, and count. With {λ} = 2 each step is a coin toss. With more blocks, hardly any attack survives its first step.",
    "One detail matters. The check as printed looks only at the challenges, so an attacker who changes *one* block passes half of the time, whatever {λ} is. The *strict* check also compares the copies, and closes that gap.",
  ],
  task: "Let the attacker change one block. Then switch between the two checks.",
  equations: [
    ["An attacker who changes half of the blocks passes a step with probability", "guess"],
    ["Every step has a new shuffle, so", "detection"],
    ["Against the printed check, one changed block does much better.", "oneBlock"],
  ],
  exhibit: (context) => ({ stage: h("div", { class: "hosted" }, tableView(context)) }),
};
