import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { startAimock } from "../providers/aimock.ts";
import { eventsOf, startGalley, streamedText } from "../support/galley.ts";
import { startS3 } from "../support/s3.ts";
import { ARTICLE, DAM, FISH, OUTLINE, png } from "../support/studio.ts";

test("the main job runs on other people's imitations of OpenAI, Tavily and S3", async () => {
  const [mock, s3] = [await startAimock(), await startS3()];
  const answers = {
    queries: { queries: ["kessel dam"] },
    outline: OUTLINE,
    judge: { verdicts: [] },
    image: { prompt: "A dam", alt: "A dam." },
  };
  for (const [name, answer] of Object.entries(answers)) {
    mock.on(
      { predicate: ({ response_format }) => response_format?.json_schema?.name === name },
      { content: JSON.stringify(answer) },
    );
  }
  mock.onImage(/^A dam$/, { image: { b64Json: (await png()).toString("base64") } });
  mock.onMessage(/<article>[\s\S]*lights the valley/, { content: "The dam lights the valley." });
  mock.onMessage(/<outline>/, { content: ARTICLE }, { chunkSize: 12 });
  mock.onSearch(
    /./,
    [DAM, FISH].map(({ title, url, text }) => ({ title, url, content: text, raw_content: text })),
  );

  const { endpoint, accessKey, secretKey } = s3.settings;
  const galley = await startGalley({
    OPENAI_BASE_URL: `${mock.url}/v1`,
    TAVILY_BASE_URL: mock.url,
    TAVILY_SEARCH_API_KEY: "tvly-test",
    S3_ENDPOINT: endpoint,
    S3_ACCESS_KEY: accessKey,
    S3_SECRET_KEY: secretKey,
  });
  onTestFinished(() => galley.stop().then(s3.stop));

  const run = await galley.client.runs.start({
    topic: "The Kessel dam",
    research: true,
    channels: ["x", "linkedin"],
    images: 2,
  });
  await galley.decide(run, "article", "edit", { value: `${ARTICLE}\nThe dam lights the valley [1].\n` });
  const events = await eventsOf(run);

  expect(events.at(-1).type).toBe("run.completed");
  expect(streamedText(events, "article")).toBe(ARTICLE);
  expect(await run.text("article.md")).toContain(`- [1] [The Kessel dam](${DAM.url})`);
  expect(await run.text("post-x.txt")).toBe("The dam lights the valley.");
  expect(await sharp(await run.bytes("image-2.png")).metadata()).toMatchObject({ format: "png" });
  expect(galley.server.storage.objects.description).toContain(new URL(endpoint).host);
});
