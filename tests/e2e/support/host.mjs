/** A lecturer's own pages, with embeds in them. */

const hostPage = (body) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin: 0">${body}`;

export function useHost(site) {
  return {
    /** Opens a page on another origin than the site's. */
    async host(t, body, options) {
      const { url } = await site.serve({ pages: { "host.html": hostPage(body) } });
      return site.open(t, `${url}host.html`, options);
    },
    script: () => `<script src="${site.url}covert-lab.js"></script>`,
    iframe: (address, attributes = "") =>
      `<iframe src="${site.url}${address}" width="960" height="540" ${attributes}></iframe>`,
  };
}

/** A reveal.js deck of `slides`. Every test server has the example deck's copy of reveal.js. */
export const revealDeck = (slides, options = {}, style = "") =>
  `<link rel="stylesheet" href="deck/reveal.css"><style>${style}</style>
   <div class="reveal"><div class="slides">${slides}</div></div>
   <script src="deck/reveal.js"></script><script>Reveal.initialize(${JSON.stringify(options)})</script>`;

export const post = (page, message) =>
  page.evaluate((data) => frames[0].postMessage(data, "*"), message);
