import { getEventListeners, once } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createGate, type Turn } from "../../../providers/remote/gate.ts";
import { defineService } from "../../../providers/remote/service.ts";

const service = defineService({ title: "Service", url: "http://127.0.0.1", settings: { url: "URL" } });
const { signal } = new AbortController();
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("no more requests run at once than allowed, and waiting in line is not silence", async () => {
  const gate = createGate(service, { concurrency: 2, silenceMs: 100 });
  let running = 0;
  const request = async (turn: Turn) => {
    const together = ++running;
    await pause(90);
    running--;
    turn.signal.throwIfAborted();
    return together;
  };
  const calls = Promise.all(Array.from({ length: 6 }, () => gate(signal, request)));
  await vi.runAllTimersAsync();
  expect(Math.max(...(await calls))).toBe(2);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("a request that makes progress may take any time", async () => {
  const call = createGate(service, { concurrency: 1, silenceMs: 100 })(signal, async (turn) => {
    for (let chunk = 0; chunk < 10; chunk++) await pause(90).then(turn.progress);
    return turn.signal.aborted;
  });
  await vi.runAllTimersAsync();
  expect(await call).toBe(false);
});

test("a call aborted in line leaves at once and never makes its request", async () => {
  const gate = createGate(service, { concurrency: 1, silenceMs: 100 });
  const ahead = gate(signal, (turn) => once(turn.signal, "abort"));
  const controller = new AbortController();
  const request = vi.fn();
  const waiting = gate(controller.signal, request);
  controller.abort("cancelled");
  await expect(waiting).rejects.toBe("cancelled");
  await expect(gate(controller.signal, request)).rejects.toBe("cancelled");

  await vi.runAllTimersAsync();
  await ahead;
  expect(await gate(signal, async () => "next")).toBe("next");
  expect(request).not.toHaveBeenCalled();
});
