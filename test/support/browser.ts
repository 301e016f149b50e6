import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

const USUAL_PATHS = [
  "/usr/bin/chromium",
  "/usr/bin/chromium-browser",
  "/usr/bin/google-chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** A wrong CHROMIUM_PATH is kept, so that it fails and is not taken for a machine with no browser. */
export const chromiumPath = process.env.CHROMIUM_PATH || USUAL_PATHS.find((path) => existsSync(path));

export const NO_CHROMIUM = "No Chromium was found. Install it, or set CHROMIUM_PATH.";

export function launchChromium() {
  if (!chromiumPath) throw new Error(NO_CHROMIUM);
  return chromium.launch({ executablePath: chromiumPath });
}
