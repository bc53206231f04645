// Finds the browsers that the tests drive. `node scripts/browsers.mjs firefox` prints a path.
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** @param {(string | undefined)[]} paths */
const firstThatExists = (paths) => paths.find((path) => path && existsSync(path));

/** An installed Chromium or Chrome, or else Playwright's download. */
export function findChromium() {
  return firstThatExists([
    process.env.CHROMIUM,
    ...onPath(["chromium", "google-chrome", "google-chrome-stable", "chromium-browser"]),
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    chromium.executablePath(),
  ]);
}

/** An installed Firefox, or else the one that build.sh downloaded. */
export function findFirefox() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const downloads = join(cache, "exact-heat/browsers/firefox");
  const versions = existsSync(downloads) ? readdirSync(downloads) : [];
  const macProgram = "Firefox.app/Contents/MacOS/firefox";
  return firstThatExists([
    process.env.FIREFOX,
    ...onPath(["firefox-esr", "firefox"]),
    join("/Applications", macProgram),
    ...versions.flatMap((version) => [
      join(downloads, version, "firefox/firefox"),
      join(downloads, version, macProgram),
    ]),
  ]);
}

/** WebKitGTK's browser, which distributions keep among their libraries. */
export function findMiniBrowser() {
  const libraries = ["/usr/libexec", ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)];
  const programs = ["webkit2gtk-4.1", "webkitgtk-6.0", "webkit2gtk-4.0"].flatMap((version) =>
    ["/usr/lib", ...libraries].map((folder) => join(folder, version, "MiniBrowser")),
  );
  return firstThatExists([process.env.MINIBROWSER, ...programs]);
}

/** Options for Playwright's `chromium.launch`, which keep the browser off the network. */
export const chromiumOptions = {
  executablePath: findChromium(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
};

/** The same for Puppeteer's `launch` of Firefox. */
export const firefoxOptions = {
  browser: "firefox",
  executablePath: findFirefox(),
  timeout: 120_000,
  extraPrefsFirefox: {
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "network.dns.disabled": true,
  },
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = process.argv[2] === "firefox" ? findFirefox() : findChromium();
  if (path) console.log(path);
  else process.exitCode = 1;
}
