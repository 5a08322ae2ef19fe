/** The entry point of the site, and of the offline file. */
import { startFrame } from "./embed/frame.ts";
import { startSite } from "./shell/site.ts";

const query = new URLSearchParams(location.search);
if (query.has("embed")) startFrame(document.body, query);
else void startSite(document.body, query.get("theme"));
