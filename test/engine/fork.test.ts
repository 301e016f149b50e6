import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { Completed, collect, event, Started, step } from "../../engine/index.ts";
import { databases } from "../support/storage.ts";
import { useRig } from "./rig.ts";

const [Row, Cell, Counted, Summed] = ["row", "cell", "counted", "summed"].map((name) => event(name, z.any()));

describe.each(databases)("a fork on %s", (database) => {
  const rig = useRig(database);

  test("at any step of nested fan-outs with loops gives the same output, and runs only that step and what follows it", async () => {
    const ran = [];
    const noting = (handler) => (data, ctx) => {
      ran.push(ctx.runId);
      return handler(data, ctx);
    };
    const rows = step(
      "rows",
      { on: Started, emits: [Row] },
      noting((_, { input }) => input.map(Row)),
    );
    const cells = step(
      "cells",
      { on: Row, emits: [Cell] },
      noting((row) => row.map((value) => Cell({ value, turns: value % 3 }))),
    );
    const count = step(
      "count",
      { on: Cell, emits: [Cell, Counted] },
      noting(({ value, turns }) => (turns > 0 ? Cell({ value, turns: turns - 1 }) : Counted(value))),
    );
    const sum = collect(
      "sum",
      { from: cells, on: [Counted], emits: [Summed] },
      noting((items) => Summed(items.map(({ data }) => data))),
    );
    const all = collect(
      "all",
      { from: rows, on: [Summed], emits: [Completed] },
      noting((items) => Completed(items.map(({ data }) => data))),
    );
    const engine = rig.engine([rows, cells, count, sum, all]);

    const tables = fc.array(fc.array(fc.nat(9), { maxLength: 3 }), { maxLength: 3 }).map((table) => [...table, [4]]);
    await fc.assert(
      fc.asyncProperty(tables, async (table) => {
        const source = await engine.run(table);
        const whole = ran.filter((id) => id === source.id).length;
        const filled = table.filter((row) => row.length > 0).length;
        const expected = {
          rows: whole,
          cells: whole - 1,
          count: table.flat().length + filled + 1,
          sum: table.length + 1,
          all: 1,
        };
        for (const [name, activations] of Object.entries(expected)) {
          const fork = await engine.ended((await engine.runs.fork(source.id, { step: name })).id);
          expect([name, fork.output, ran.filter((id) => id === fork.id).length]).toEqual([name, table, activations]);
        }
        const given = await engine.runs.fork(source.id, { step: "count", result: { event: "counted", data: 0 } });
        expect((await engine.ended(given.id)).output).toEqual(table.map((row) => row.map(() => 0)));
      }),
      { seed: 3, numRuns: 6 },
    );
  });
});
