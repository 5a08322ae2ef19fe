/** The page as an iframe: `?embed` in its address. */

import { parseRoute } from "../shell/routes.ts";
import { h } from "../ui/dom.ts";
import { Embed } from "./embed.ts";
import { type Deck, shareKeys } from "./keys.ts";

const PARENT: Deck = {
  focus: () => parent.focus(),
  // reveal.js takes calls to its API as JSON messages.
  press: (keyCode) =>
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [keyCode] }), "*"),
};

export function startFrame(body: HTMLElement, query: URLSearchParams): void {
  const { signal } = new AbortController();
  const embed = new Embed(signal);
  embed.themeChoice.set(query.get("theme"));
  body.classList.add("framed");
  body.append(h("main", {}, embed.element));
  if (parent !== window) shareKeys(body, PARENT, signal);

  addEventListener("message", ({ source, data }) => {
    if (source !== parent) return;
    if (data === "slide:start" || data === "slide:stop")
      embed.presented.set(data === "slide:start");
    else if (data?.covertlab !== undefined) embed.remote.send(data.covertlab, data.k);
  });
  const open = (): Promise<void> =>
    embed.open(() => parseRoute(location.hash), query.has("paused"));
  addEventListener("hashchange", open);
  void open();
}
