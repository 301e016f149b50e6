import { expect, test } from "vitest";
import { RunLog } from "../../web/run/run-log.ts";
import { layOut } from "../../web/run/stages.ts";

function logOf(...events) {
  const log = new RunLog();
  for (const [at, [second, type, data]] of events.entries()) {
    log.add({
      runId: "r",
      seq: at + 1,
      type,
      at: new Date(second * 1000).toISOString(),
      data: { step: "a", activation: 1, ...data },
    });
  }
  return log;
}

test("a run's time leaves out its wait for a person", () => {
  const log = logOf(
    [0, "run.started"],
    [1, "step.started"],
    [3, "approval.requested", { approvalId: "q" }],
    [500, "approval.decided", { approvalId: "q" }],
  );
  expect([log.status, log.workedMs(502_000)]).toEqual(["running", 5000]);
});

test("a new attempt drops the text of its own activation only", () => {
  const log = logOf(
    [0, "text.delta", { text: "lost" }],
    [0, "text.delta", { activation: 2, text: "kept" }],
    [0, "step.retrying"],
    [0, "text.delta", { text: "new" }],
  );
  expect([...log.activations.values()].map(({ text }) => text)).toEqual(["new", "kept"]);
});

test("a failure withdraws the open approvals, and a retry takes the ending back", () => {
  const failed = [
    [0, "approval.requested", { approvalId: "q" }],
    [1, "run.failed"],
  ];
  expect(logOf(...failed)).toMatchObject({ status: "failed", pending: [] });
  expect(logOf(...failed, [2, "step.retrying"])).toMatchObject({ status: "running", pending: [] });
});

test("a graph is laid out with branches side by side, a join after its longest branch, and loops set aside", () => {
  const edges = [
    [null, "a"],
    ["a", "b"],
    ["a", "c"],
    ["c", "d"],
    ["d", "c"],
    ["b", "e"],
    ["d", "e"],
    ["e", "e"],
    ["e", null],
  ];
  const { layers, loops } = layOut({
    nodes: [..."ebcdaz"].map((step) => ({ step })),
    edges: edges.map(([from, to]) => ({ from, to })),
  });
  expect(layers).toEqual([["a"], ["b", "c"], ["d"], ["e"], ["z"]]);
  expect(loops.map(({ from, to }) => from + to).sort()).toEqual(["dc", "ee"]);
});
