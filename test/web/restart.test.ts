import { expect, onTestFinished, test } from "vitest";
import { createStore } from "../support/galley.ts";
import { serveGalley } from "../support/galley-process.ts";
import { ARTICLE, DAM, FISH, gate, startStudio } from "../support/studio.ts";
import { button, inChromium, reaches, shown, titled } from "./desk.ts";

inChromium("the desk and a server that is killed", (open) => {
  test("the page reconnects by itself, drops the cut-off text, and repeats nothing", async () => {
    const [studio, store] = await Promise.all([startStudio(), createStore({ embedded: true })]);
    onTestFinished(() => Promise.all([studio.stop(), store.remove()]));
    const finish = gate();
    studio.on("article", async (call) => {
      if (call.number === 1) return void call.send("# A false start\n\nThis sentence is cut");
      call.send(ARTICLE);
      await finish.passed;
      call.end();
    });
    const env = { ...studio.env, DATA_DIR: store.env.DATA_DIR };
    const first = await serveGalley({ env, cwd: store.folder });
    const run = await first.client.runs.start({ topic: "The dam", sources: [DAM, FISH], images: 0, channels: [] });
    const page = await open(`${first.url}/#/runs/${run.id}`);
    await shown(page, "This sentence is cut");

    await first.kill();
    await shown(page, "Reconnecting");
    await serveGalley({ env: { ...env, PORT: new URL(first.url).port }, cwd: store.folder });
    await shown(page, "3,000 salmon");
    expect(await page.locator(".prose :is(h2, h3)").allInnerTexts()).toEqual([
      "How the Kessel dam works",
      "Power",
      "Fish",
    ]);

    finish.open();
    await titled(page, "(1) The dam · Galley");
    await button(page, "Approve").click();
    await reaches(page, "Completed");
    expect(await page.getByText("Reconnecting").count()).toBe(0);
    expect(studio.calls("outline")).toHaveLength(1);
  });
});
