import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { connect, startGalley } from "../support/galley.ts";
import { DAM, FISH, gate } from "../support/studio.ts";
import { barriers, button, inChromium, link, reaches, shown, signIn, titled } from "./desk.ts";
import { quote } from "./quote-workflow.ts";

inChromium("a desk with keys and no model", (open) => {
  let galley;
  let admin;
  beforeAll(async () => {
    galley = await startGalley({ API_KEYS: "chief:admin:a,day-desk:reviewer:d,night-desk:reviewer:n,guest:viewer:g" }, [
      quote,
    ]);
    admin = connect(galley.url, "a");
  });
  afterEach(async () => {
    for (const { id } of (await admin.client.runs.list()).items) await admin.client.run(id).delete();
  });
  afterAll(() => galley.stop());

  async function openAs(key, route = "") {
    const page = await open(`${galley.url}/#/${route}`);
    await signIn(page, key);
    await page.getByRole("banner").waitFor();
    return page;
  }
  async function waiting(topic = "The Kessel dam") {
    const run = await admin.client.runs.start({ topic, sources: [DAM, FISH], images: 0, channels: [] });
    return { run, approval: await admin.pending(run) };
  }
  async function type(page, text) {
    await button(page, "Edit").click();
    await page.getByLabel("The article, in Markdown").fill(text);
  }
  const reading = (page, topic) => page.locator(".pane-head", { hasText: topic }).waitFor();

  test("a wrong key is refused, a right one lasts through a reload, and signing out ends it", async () => {
    const page = await open(galley.url);
    await signIn(page, "wrong");
    expect(await page.getByRole("alert").innerText()).toContain("not one of the server's API keys");
    expect(await barriers(page)).toEqual([]);
    await signIn(page, "a");
    await page.getByRole("banner").waitFor();
    await page.reload();
    await button(page, "Preferences and shortcuts").click();
    expect(await barriers(page)).toEqual([]);
    await button(page, "Dark").click();
    await button(page, "Sign out").click();
    await page.getByLabel("API key").waitFor();
    await page.reload();
    await page.getByLabel("API key").waitFor();
    expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe("dark");
  });

  test("the empty desk says how to connect a model, and its example runs to the end", async () => {
    const page = await openAs("a");
    await shown(page, "OPENAI_API_KEY");
    expect(await barriers(page)).toEqual([]);
    await link(page, "Try an example").click();
    await shown(page, "Notes on galley proofs");
    expect(await barriers(page)).toEqual([]);
    await button(page, "Start the run").click();
    await shown(page, "No model wrote this");
    await button(page, "Approve").click();
    await reaches(page, "Completed");
    await page.getByAltText(/A typographic cover/).waitFor();
  });

  test("the start form takes a dropped file, names a source that cannot be read, and sends every choice", async () => {
    await admin.client.styles.put("plain", { guide: "Short words." });
    const page = await openAs("a", "new");
    await page.getByLabel("Topic").fill("The Kessel dam");
    await page.getByLabel("Address of a page or feed").fill(`${galley.url}/health`);
    await page.keyboard.press("Enter");
    await page.locator(".unread").waitFor();
    const dataTransfer = await page.evaluateHandle((text) => {
      const data = new DataTransfer();
      data.items.add(new File([`# Dam notes\n\n${text}`], "dam.md"));
      return data;
    }, DAM.text);
    await page.dispatchEvent(".dropzone", "drop", { dataTransfer });
    await shown(page, "Dam notes");
    await page.getByLabel("Mastodon").check();
    await page.getByLabel("Cover images").selectOption("2");
    await page.getByLabel("Outline").check();
    await page.reload();
    await page.getByText("Style and length").click();
    await page.getByLabel("House style").selectOption("plain");
    await page.getByText("Budget").click();
    await page.getByLabel("Most US dollars").pressSequentially("0.05");
    await button(page, "Start the run").click();
    await reaches(page, "Waiting");

    expect((await admin.client.runs.list()).items).toMatchObject([
      {
        input: {
          topic: "The Kessel dam",
          sources: [{ id: expect.any(String) }],
          channels: ["linkedin", "mastodon"],
          images: 2,
          review: ["outline", "article"],
          style: "plain",
          budget: { usd: 0.05 },
        },
      },
    ]);
  });

  test("the inbox fills live, counts in the tab's title, and is cleared by keyboard alone", async () => {
    const page = await openAs("d");
    await titled(page, "Inbox · Galley");
    const [first, second, third] = [
      await waiting("First dam"),
      await waiting("Second dam"),
      await waiting("Third dam"),
    ];
    await titled(page, "(3) Inbox · Galley");
    await link(page, "Third dam").waitFor();
    await reading(page, "First dam");
    expect(await barriers(page)).toEqual([]);

    await page.keyboard.press("j");
    await reading(page, "Second dam");
    await page.keyboard.press("a");
    await reading(page, "Third dam");
    await page.keyboard.press("x");
    await page.locator("textarea:focus").waitFor();
    await page.keyboard.type("a jar");
    await page.keyboard.press("Control+Enter");
    await reading(page, "First dam");
    await titled(page, "(1) Inbox · Galley");
    await page.keyboard.press("a");
    await page.getByRole("heading", { name: "Nothing is waiting" }).waitFor();

    expect(
      await Promise.all([first, second, third].map(({ approval }) => admin.client.approvals.get(approval.id))),
    ).toMatchObject([
      { decision: "approve", decidedBy: "day-desk" },
      { decision: "approve" },
      { decision: "reject", feedback: "a jar" },
    ]);
  });

  test("a piece that someone else decides stays in view, so that a key cannot approve the next one unread", async () => {
    const [first] = [await waiting("First dam"), await waiting("Second dam")];
    const page = await openAs("d");
    await button(page, "Approve").waitFor();
    await admin.client.approvals.decide(first.approval.id, { decision: "approve" });
    await shown(page, "already approved by chief");
    expect(await button(page, "Approve").count()).toBe(0);
    await titled(page, "(1) Inbox · Galley");
    await page.locator(".queue li", { hasText: "First dam" }).waitFor({ state: "detached" });
    await page.keyboard.press("j");
    await reading(page, "Second dam");
  });

  test("of two tabs that decide at once, one wins, and the other is told who and keeps its text", async () => {
    const { run, approval } = await waiting();
    const tabs = {
      "day-desk": await openAs("d", `runs/${run.id}`),
      "night-desk": await openAs("n", `inbox/${approval.id}`),
    };
    const bothSent = gate();
    let sent = 0;
    for (const [name, page] of Object.entries(tabs)) {
      await type(page, `# Edited by ${name}`);
      await page.route(`**/v1/approvals/${approval.id}`, async (route) => {
        if (route.request().method() === "POST") {
          if (++sent === 2) bothSent.open();
          await bothSent.passed;
        }
        await route.continue();
      });
    }
    await Promise.all(Object.values(tabs).map((page) => button(page, "Approve with edits").click()));
    await run.ended();

    const { decidedBy: winner, editedValue } = await admin.client.approvals.get(approval.id);
    const loser = winner === "day-desk" ? "night-desk" : "day-desk";
    expect(editedValue).toBe(`# Edited by ${winner}`);
    await shown(tabs[loser], `already edited and approved by ${winner}`);
    await tabs[loser].reload();
    expect(await tabs[loser].getByLabel("Your unsent text").inputValue()).toBe(`# Edited by ${loser}`);
    expect(await barriers(tabs[loser])).toEqual([]);
    expect(await tabs[winner].getByLabel("Your unsent text").count()).toBe(0);
  });

  test("an edit that another's revision overtook can be put in place of the new version", async () => {
    const { run, approval } = await waiting();
    const page = await openAs("d", `runs/${run.id}`);
    await type(page, "# Mine");
    await admin.client.approvals.decide(approval.id, { decision: "revise", feedback: "Shorter." });
    await shown(page, "already sent back for revision by chief");
    await button(page, "Use it in place of the new version").click();
    await button(page, "Approve with edits").click();
    expect((await run.ended()).output.article.title).toBe("Mine");
  });

  test("a viewer reads a review, and is offered nothing that the key may not do", async () => {
    const page = await openAs("g", `runs/${(await waiting()).run.id}`);
    await shown(page, "A reviewer or an admin decides this.");
    expect(await page.getByRole("button", { name: /^(Approve|Reject|Edit|Fork|Cancel|Delete)$/ }).count()).toBe(0);
    expect(await link(page, "New run").count()).toBe(0);
  });

  test("the history is searched and filtered by status", async () => {
    await waiting("Dams of the north");
    await (await waiting("Dams of the south")).run.cancel();
    await waiting("Salmon");
    const page = await openAs("g", "runs");
    const titles = async (count) => {
      await shown(page, `${count} shown`);
      return page.locator(".past a").allInnerTexts();
    };
    expect(await titles("3 runs")).toEqual(["Salmon", "Dams of the south", "Dams of the north"]);
    expect(await barriers(page)).toEqual([]);
    await page.keyboard.press("/");
    await page.keyboard.type("dams");
    expect(await titles("2 runs")).toEqual(["Dams of the south", "Dams of the north"]);
    await button(page, "Cancelled").click();
    expect(await titles("1 run")).toEqual(["Dams of the south"]);
  });

  test("a user's own workflow is started and decided through forms made from its schemas", async () => {
    const page = await openAs("a", "new");
    await page.getByLabel("Workflow").selectOption("quote");
    await page.getByLabel("Customer").fill("the library");
    await button(page, "Start the run").click();
    expect(await page.getByLabel("Note").inputValue()).toBe("100 copies for the library");
    await shown(page, "Can go back to Price");
    expect(await barriers(page)).toEqual([]);

    await page.getByLabel("Unit price").fill("3.5");
    await page.getByLabel("Paper").selectOption({ label: "gloss" });
    await page.getByLabel("Rush").check();
    await button(page, "Add to Extras").click();
    await page.getByRole("textbox", { name: "Extras 2" }).fill("Ribbon");
    await button(page, "Remove Extras 1").click();
    await page.getByLabel("Discount").fill("");
    await page.getByLabel("Reference (JSON)").fill('"A-');
    await button(page, "Approve with edits").click();
    await page.locator(".json:invalid:focus").waitFor();
    await page.getByLabel("Reference (JSON)").fill('"A-7"');
    await button(page, "Approve with edits").click();
    await reaches(page, "Completed");

    expect((await admin.client.runs.list()).items[0].output).toEqual({
      note: "100 copies for the library",
      unitPrice: 3.5,
      paper: "gloss",
      rush: true,
      extras: ["Ribbon"],
      discount: null,
      reference: "A-7",
    });
    expect(await page.getByRole("region", { name: "Output" }).innerText()).toContain("Ribbon");
  });
});
