// Playwright's global set-up: serves dist/ on a free port, and leaves its address in SITE_URL.
import { serve } from "../bin/server.mjs";

export default async function serveForTests() {
  // Under a sub-path, so that every test shows that the site works from one.
  const site = await serve({ base: "/courses/heat/" });
  process.env.SITE_URL = site.url;
  return site.close;
}
