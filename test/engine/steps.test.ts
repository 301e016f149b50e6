import { describe, expect, it } from "vitest";
import { z } from "zod";
import { backoff, Cancelled, Completed, event, Started, StepError, step } from "../../engine/index.ts";
import { awkward, databases } from "../support/storage.ts";
import { aborted, dataOf, gate, noRetry, range, useRig } from "./rig.ts";

const Left = event("left", z.string());
const Right = event("right", z.string());
const only = (handler, options = {}) => [step("only", { on: Started, emits: [Completed], ...options }, handler)];
const fail = (error) => () => {
  throw error;
};

describe.each(databases)("on %s", (database) => {
  const rig = useRig(database);

  describe("a step", () => {
    it("passes its event to the next, and the log tells the story", async () => {
      const steps = [
        step("name", { on: Started, emits: [Left] }, async (_, ctx) => {
          await ctx.progress("Naming", { done: 1 });
          return Left(ctx.input.name);
        }),
        step("greet", { on: Left, emits: [Completed] }, (name, ctx) => Completed(`${ctx.services.word}, ${name}`)),
      ];
      const run = await rig.engine(steps, { services: { word: "Hello" }, labels: { by: "a" } }).run({ name: "Ada" });
      expect(run).toMatchObject({ status: "completed", output: "Hello, Ada", error: null, labels: { by: "a" } });
      expect(run.events.map(({ type, data }) => [type, data])).toEqual([
        ["run.started", { workflow: "test", by: "a" }],
        ["step.started", { step: "name", activation: 1, attempt: 1 }],
        ["step.progress", { step: "name", activation: 1, message: "Naming", done: 1 }],
        ["step.completed", { step: "name", activation: 1, emitted: ["left"] }],
        ["step.started", { step: "greet", activation: 2, attempt: 1 }],
        ["step.completed", { step: "greet", activation: 2, emitted: ["galley.completed"] }],
        ["run.completed", { output: "Hello, Ada" }],
      ]);
    });

    it("completes the run with null when it was the last and returns nothing", async () => {
      expect(await rig.engine(only(() => undefined)).run()).toMatchObject({ status: "completed", output: null });
    });

    it("can cancel its own run", async () => {
      const run = await rig.engine(only(() => Cancelled({ reason: "No." }), { emits: [Cancelled] })).run();
      expect(run.status).toBe("cancelled");
      expect(run.events.at(-1)).toMatchObject({ type: "run.cancelled", data: { reason: "No." } });
    });

    it("carries NUL and lone surrogates through input, events, progress, text, errors and output", async () => {
      const steps = [
        step("first", { on: Started, emits: [Left], retry: backoff({ firstMs: 1 }) }, async (_, ctx) => {
          if (ctx.attempt === 1) throw new Error(awkward);
          await ctx.progress(awkward, { [awkward]: awkward });
          ctx.text.write(awkward);
          return Left(ctx.input[awkward]);
        }),
        step("second", { on: Left, emits: [Completed] }, (text) => Completed(text)),
      ];
      const run = await rig.engine(steps, { labels: { label: awkward } }).run({ [awkward]: awkward });
      expect(run).toMatchObject({ input: { [awkward]: awkward }, output: awkward, labels: { label: awkward } });
      expect(dataOf(run.events, "step.progress")).toMatchObject([{ message: awkward, [awkward]: awkward }]);
      expect(dataOf(run.events, "text.delta")).toMatchObject([{ text: awkward }]);
      expect(dataOf(run.events, "step.retrying")).toMatchObject([{ error: { message: awkward } }]);
    });

    it.each([
      ["an event that it does not declare", () => Left("x"), "invalid_event"],
      ["something that is not an event", () => "text", "invalid_event"],
      ["an event that does not fit its schema", () => Left(7), "invalid_event"],
      ["too many events", () => range(10_001).map(Completed), "too_many_events"],
      ["an output that JSON cannot hold", () => Completed(1n), "invalid_value"],
      ["progress that JSON cannot hold", (_, ctx) => ctx.progress("x", { big: 1n }), "invalid_value"],
      ["a result that JSON cannot hold", (_, ctx) => ctx.once("x", () => 1n), "invalid_value"],
      ["an artifact with a path for a name", (_, ctx) => ctx.save("../x", ""), "invalid_artifact"],
    ])("fails at once on %s", async (_, handler, code) => {
      const run = await rig.engine(only(handler)).run();
      expect(run).toMatchObject({ status: "failed", error: { code, step: "only" } });
      expect(dataOf(run.events, "step.started")).toHaveLength(1);
    });

    it("never runs beside more steps than the engine's concurrency allows", async () => {
      let [now, most] = [0, 0];
      const full = gate();
      const steps = only(async (_, ctx) => {
        most = Math.max(most, ++now);
        if (now === 3) full.open();
        await full.opened;
        await ctx.progress("Working");
        now--;
      });
      const engine = rig.engine(steps, { concurrency: 3 });
      const runs = await Promise.all(range(20).map(engine.run));
      expect(runs.map(({ status }) => status)).toEqual(range(20).map(() => "completed"));
      expect(most).toBe(3);
    });
  });

  describe("a failing step", () => {
    /** Fails every attempt. Returns the run, each wait that was announced and each that was kept. */
    async function retried(error, retry) {
      const times = [];
      const run = await rig.engine(only(() => times.push(Date.now()) && Promise.reject(error), { retry })).run();
      const delays = dataOf(run.events, "step.retrying").map(({ delayMs }) => delayMs);
      return { run, delays, waits: times.slice(1).map((time, index) => time - times[index]) };
    }

    it("is tried again after waits that double, until its attempts are used up", async () => {
      const { run, delays, waits } = await retried(new Error("Down."), backoff({ firstMs: 80 }));
      expect(run).toMatchObject({ status: "failed", error: { code: "step_failed", message: "Down.", step: "only" } });
      expect(dataOf(run.events, "step.started").map(({ attempt }) => attempt)).toEqual([1, 2, 3]);
      expect(delays[0]).toSatisfy((ms) => ms >= 60 && ms <= 80);
      expect(delays[1]).toSatisfy((ms) => ms >= 120 && ms <= 160);
      for (const [index, wait] of waits.entries()) expect(wait).toBeGreaterThanOrEqual(delays[index]);
    });

    it("waits as long as a service asked", async () => {
      const busy = Object.assign(new Error("Busy."), { code: "rate_limited", retryable: true, retryAfterMs: 300 });
      const { run, delays, waits } = await retried(busy, backoff({ attempts: 2, firstMs: 1 }));
      expect(dataOf(run.events, "step.retrying")).toMatchObject([{ reason: "error", error: { code: "rate_limited" } }]);
      expect(delays).toEqual([300]);
      expect(waits[0]).toBeGreaterThanOrEqual(300);
    });

    it.each([
      ["its error is final", new StepError("no_key", awkward), {}],
      ["a service asks for over an hour", new StepError("no_key", awkward, { retryable: true, retryAfterMs: 4e6 }), {}],
      ["its retry policy throws", new StepError("no_key", awkward), { retry: fail(new Error("Bug.")) }],
      ["its fallback throws", new StepError("no_key", awkward), { fallback: fail(new Error("Bug.")) }],
    ])("fails the run with its own error when %s", async (_, error, options) => {
      const run = await rig.engine(only(fail(error), options)).run();
      expect(run.error).toEqual({ code: "no_key", message: awkward, step: "only" });
      expect(run.events.map(({ type }) => type)).toEqual(["run.started", "step.started", "step.failed", "run.failed"]);
    });

    it("describes a thrown value that is not an error", async () => {
      const thrown = Object.assign(Object.create(null), { status: 503 });
      expect((await rig.engine(only(fail(thrown), { retry: noRetry })).run()).error.message).toContain("status: 503");
    });

    it("goes on with its fallback", async () => {
      const fallback = (_, { code }) => Completed(`without it: ${code}`);
      const run = await rig.engine(only(fail(new StepError("refused", "No.")), { fallback })).run();
      expect(run).toMatchObject({ status: "completed", output: "without it: refused" });
      expect(dataOf(run.events, "step.failed")).toMatchObject([{ recovered: true, error: { code: "refused" } }]);
    });

    it("is aborted at its time limit, and cannot write once it is left behind", async () => {
      const contexts = [];
      const handler = (_, ctx) => new Promise(() => contexts.push(ctx));
      const engine = rig.engine(only(handler, { timeoutMs: 20, retry: backoff({ attempts: 2, firstMs: 1 }) }));
      const run = await engine.run();
      expect(run.error.code).toBe("step_timeout");
      expect(contexts.map(({ signal }) => signal.reason.code)).toEqual(["step_timeout", "step_timeout"]);
      await expect(contexts[0].progress("Late")).rejects.toThrow("stopped");
      expect((await engine.runs.get(run.id)).seq).toBe(run.seq);
    });

    it("fails the run once it has been found interrupted ten times", async () => {
      const { queue } = rig.storage;
      const claim = async (count) => (await queue.claim(count)).flatMap((job) => range(11).map(() => job));
      const storage = { ...rig.storage, queue: { claim, pollMs: queue.pollMs } };
      const steps = only(() => new Promise(() => {}));
      const id = await rig.engine(steps, { works: false }).start();
      const run = await rig.engine(steps, { storage }).ended(id);
      expect(run.error.code).toBe("step_interrupted");
      expect(dataOf(run.events, "step.retrying")).toMatchObject(range(10).map(() => ({ reason: "interrupted" })));
    });

    it("lets a parallel branch finish, and a retry of the run repeats only what failed", async () => {
      const calls = [];
      const [leftBegan, leftMayEnd] = [gate(), gate()];
      const After = event("after", z.null());
      const engine = rig.engine([
        step("fork", { on: Started, emits: [Left, Right] }, () => [Left("l"), Right("r")]),
        step("left", { on: Left, emits: [After] }, async () => {
          leftBegan.open();
          await leftMayEnd.opened;
          calls.push("left");
          return After(null);
        }),
        step("after", { on: After, emits: [] }, () => void calls.push("after")),
        step("right", { on: Right, emits: [], retry: noRetry }, async (_, { attempt }) => {
          await leftBegan.opened;
          calls.push("right");
          if (attempt === 1) throw new Error("Down.");
        }),
      ]);
      const id = await engine.start();
      await engine.seen(id, "step.failed");
      expect((await engine.runs.get(id)).status).toBe("running");
      leftMayEnd.open();
      expect(await engine.ended(id)).toMatchObject({ status: "failed", error: { step: "right" } });
      expect(calls).toEqual(["right", "left"]);

      await engine.runs.retry(id);
      const run = await engine.ended(id);
      expect(run).toMatchObject({ status: "completed", error: null });
      expect(calls.slice(2).sort()).toEqual(["after", "right"]);
      expect(dataOf(run.events, "step.retrying")).toEqual([
        { step: "right", activation: 3, attempt: 2, reason: "retry" },
      ]);
    });
  });

  describe("streamed text", () => {
    it("shows its first piece at once, and merges the rest in order", async () => {
      const firstSeen = gate();
      const engine = rig.engine(
        only(async (_, ctx) => {
          for (const number of range(500)) ctx.text.write(`${number} `);
          await firstSeen.opened;
          ctx.text.write("end");
        }),
      );
      const id = await engine.start();
      expect(await engine.seen(id, "text.delta")).toEqual([{ step: "only", activation: 1, text: "0 " }]);
      firstSeen.open();
      const texts = dataOf((await engine.ended(id)).events, "text.delta").map(({ text }) => text);
      expect(texts.join("")).toBe(`${range(500).join(" ")} end`);
      expect(texts.length).toBeLessThanOrEqual(3);
    });

    it("shows held text without waiting for more", async () => {
      const engine = rig.engine(
        only((_, ctx) => {
          for (const text of ["a", "b", "c"]) ctx.text.write(text);
          return aborted(ctx.signal);
        }),
      );
      const id = await engine.start();
      expect(await engine.seen(id, "text.delta", 2)).toMatchObject([{ text: "a" }, { text: "bc" }]);
      await engine.runs.cancel(id);
    });

    it("tells watchers to drop what is discarded, and only if they were shown some", async () => {
      const { events } = await rig
        .engine(
          only((_, { text }) => {
            text.discard();
            text.write("thinking");
            text.write(" more");
            text.discard();
            text.write("answer");
          }),
        )
        .run();
      expect(events.slice(2, -2).map(({ type, data }) => [type, data.text ?? data.reason])).toEqual([
        ["text.delta", "thinking"],
        ["step.retrying", "discarded"],
        ["text.delta", "answer"],
      ]);
    });
  });

  describe("once", () => {
    const values = [undefined, null, 0, awkward, new Date(0), { large: awkward.repeat(5000) }];

    it("is repeated neither by another attempt nor by a retry of the run, whatever its key and value", async () => {
      let calls = 0;
      const found = [];
      const longKey = range(2000).map((number) => Math.sin(number).toString(36));
      const handler = async (_, ctx) => {
        const once = (value, index) => ctx.once(`${awkward}${longKey}${index}`, () => ++calls && value);
        found.push(await Promise.all(values.map(once)));
        if (ctx.attempt < 3) throw new Error("Down.");
      };
      const engine = rig.engine(only(handler, { retry: backoff({ attempts: 2, firstMs: 1 }) }));
      const { id, status } = await engine.run();
      expect(status).toBe("failed");
      await engine.runs.retry(id);
      expect((await engine.ended(id)).status).toBe("completed");
      expect(calls).toBe(values.length);
      expect(found).toEqual(range(3).map(() => values.with(4, "1970-01-01T00:00:00.000Z")));
    });

    it("shares one call between simultaneous uses of a key, and keeps no failure", async () => {
      let calls = 0;
      const handler = async (_, ctx) => {
        await ctx.once("key", fail(new Error("Down."))).catch(() => {});
        return Completed(await Promise.all(range(3).map(() => ctx.once("key", async () => ++calls))));
      };
      expect((await rig.engine(only(handler)).run()).output).toEqual([1, 1, 1]);
    });

    it("keeps a result that was still being stored when the step threw", async () => {
      let calls = 0;
      const handler = async (_, ctx) => {
        const answered = gate();
        const large = ctx.once("large", () => {
          answered.open();
          return String(++calls).repeat(100_000);
        });
        if (ctx.attempt === 1) await Promise.all([large, answered.opened.then(fail(new Error("Down.")))]);
        return Completed((await large)[0]);
      };
      expect((await rig.engine(only(handler, { retry: backoff({ firstMs: 1 }) })).run()).output).toBe("1");
    });

    it("keeps a large result when the object store refuses it", async () => {
      let calls = 0;
      const storage = { ...rig.storage, objects: { put: () => Promise.reject(new Error("Full.")) } };
      const handler = async (_, ctx) => {
        const { length } = await ctx.once("large", () => String(++calls).repeat(100_000));
        return ctx.attempt === 1 ? fail(new Error("Down."))() : Completed([calls, length]);
      };
      const run = await rig.engine(only(handler, { retry: backoff({ firstMs: 1 }) }), { storage }).run();
      expect(run.output).toEqual([1, 100_000]);
    });
  });

  describe("an artifact", () => {
    it("keeps every version, and gains none from a repeated attempt", async () => {
      const steps = [
        step("draft", { on: Started, emits: [Left], retry: backoff({ firstMs: 1 }) }, async (_, ctx) => {
          await ctx.save("a.md", "one\0");
          return ctx.attempt === 1 ? fail(new Error("Down."))() : Left("");
        }),
        step("revise", { on: Left, emits: [Completed] }, async (_, ctx) => {
          await ctx.save("a.md", `${Buffer.from(await ctx.read("a.md"))} two`);
          await ctx.save("page.html", new Uint8Array([255]));
          return Completed([await ctx.read("none.md"), await ctx.read(awkward)]);
        }),
      ];
      const { run, runs } = rig.engine(steps);
      const { id, output } = await run();
      expect(output).toEqual([null, null]);
      expect(await runs.artifacts(id)).toMatchObject([
        { name: "a.md", version: 2, size: 8, contentType: "text/markdown; charset=utf-8" },
        { name: "page.html", version: 1, size: 1, contentType: "application/octet-stream" },
      ]);
      const text = async (version) => String(await (await runs.artifact(id, "a.md", version)).read());
      expect([await text(undefined), await text(1)]).toEqual(["one\0 two", "one\0"]);
      for (const [name, version] of [["a.md", 0], ["a.md", 3], ["a.md", 2 ** 53], [awkward]]) {
        await expect(runs.artifact(id, name, version)).rejects.toMatchObject({ code: "artifact_not_found" });
      }
    });
  });
});
