import { readFile } from "node:fs/promises";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, launchChromium, NO_CHROMIUM } from "../support/browser.ts";

/** Generous, because tests wait for events: this only ends a wait that would otherwise hang. */
const PATIENCE_MS = 60_000;

/** A suite that needs a browser. Without one it is left out with a note, except in CI, where it fails. */
export function inChromium(name, suite) {
  if (!chromiumPath && !process.env.CI) {
    process.stderr.write(`Left out: ${name}. ${NO_CHROMIUM}\n`);
    test.skip(`${name} (${NO_CHROMIUM})`);
    return;
  }
  describe(name, () => {
    let browser;
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    suite((url, options?) => openPage(browser, url, options));
  });
}

/** A page in a browser profile of its own. An uncaught error, a breach of the policy or an outside request fails the test. */
async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  const { origin } = new URL(url);
  context.on("weberror", (event) => faults.push(event.error().stack));
  context.on(
    "console",
    (message) =>
      /Content.Security.Policy|Trusted ?(?:Type|HTML|Script)/i.test(message.text()) && faults.push(message.text()),
  );
  await context.route(
    (address) => address.origin !== origin,
    (route) => {
      faults.push(`An outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export const link = (scope, name) => scope.getByRole("link", { name });

export const shown = (scope, text) => scope.getByText(text).first().waitFor();

export const reaches = (page, status) => page.locator(".meta .status", { hasText: status }).waitFor();

export const titled = (page, title) => page.waitForFunction((wanted) => document.title === wanted, title);

export async function signIn(page, key) {
  await page.getByLabel("API key").fill(key);
  await button(page, "Sign in").click();
}

export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** What axe finds, of any impact, and whether the page scrolls sideways: wide and light, then narrow and dark. */
export async function barriers(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = [];
  for (const [width, colorScheme] of [
    [390, "dark"],
    [1440, "light"],
  ]) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
    found.push(
      ...violations.map(({ id, nodes }) => `${width}: ${id} at ${nodes.map(({ target }) => target).join(", ")}`),
    );
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) found.push(`${width}: too wide`);
  }
  return found;
}
