import type { Graph } from "../../client/index.ts";
import { humanise } from "../ui/words.ts";
import type { Activation, RunLog } from "./run-log.ts";
import type { Watched } from "./use-run.ts";

export interface Stage {
  name?: string;
  steps: string[];
}

/** `kept` steps were done by the run that this one is a fork of. */
export type StepState = Activation["state"] | "ahead" | "kept";

const CONTENT: Record<string, Record<string, string>> = {
  Gather: { sources: "Read the sources", research: "Search the web" },
  Plan: { outline: "Outline", "review-outline": "Review the outline", "follow-up": "Fill the gaps" },
  Write: { article: "Draft" },
  Check: {
    check: "Match the claims",
    judge: "Judge the claims",
    repair: "Repair",
    "review-article": "Review the article",
  },
  Adapt: {
    distribute: "Hand out",
    post: "Write posts",
    "review-post": "Review posts",
    "image-prompt": "Brief images",
    image: "Draw images",
    "review-image": "Review images",
  },
  Finish: { collect: "Collect the pieces" },
};

export function stepLabel(step: string, { content }: Pick<Watched, "content">): string {
  const labels = content && Object.values(CONTENT).find((stage) => Object.hasOwn(stage, step));
  return labels?.[step] ?? humanise(step);
}

/** Steps by their longest way from the start, so that each comes after all that lead to it. Loops are set aside. */
export function layOut({ nodes, edges }: Pick<Graph, "nodes" | "edges">): {
  layers: string[][];
  loops: Graph["edges"];
} {
  const loops: Graph["edges"] = [];
  const finished: (string | null)[] = [];
  function visit(step: string | null, path: (string | null)[]) {
    for (const edge of edges) {
      if (edge.from !== step || edge.to === null) continue;
      if (edge.to === step || path.includes(edge.to)) loops.push(edge);
      else if (!finished.includes(edge.to)) visit(edge.to, [...path, step]);
    }
    finished.push(step);
  }
  visit(null, []);

  const depths = new Map<string | null, number>();
  for (const step of finished.toReversed()) {
    const before = edges.filter((edge) => step !== null && edge.to === step && !loops.includes(edge));
    depths.set(step, Math.max(0, ...before.map(({ from }) => (depths.get(from) ?? 0) + 1)));
  }
  const layers: string[][] = [];
  for (const { step } of nodes) {
    const depth = depths.get(step) ?? depths.size;
    layers[depth] = [...(layers[depth] ?? []), step];
  }
  return { layers: layers.filter(Boolean), loops };
}

/** The content workflow's steps in six stages, less those that this run does not take. Others go layer by layer. */
export function stagesOf(graph: Graph, { content, log }: Watched): Stage[] {
  if (!content) return layOut(graph).layers.map((steps) => ({ steps }));
  const { research = false, review, channels, images, sources } = content;
  const taken: Record<string, boolean> = {
    sources: sources.length > 0 || !research,
    research,
    "follow-up": research,
    "review-outline": review.includes("outline"),
    judge: Boolean(log.latest("judge")),
    repair: Boolean(log.latest("repair")),
    "review-article": review.includes("article"),
    distribute: false,
    post: channels.length > 0,
    "review-post": channels.length > 0 && review.includes("social"),
    "image-prompt": images > 0,
    image: images > 0,
    "review-image": images > 0 && review.includes("image"),
  };
  const steps = graph.nodes
    .map(({ step }) => step)
    .filter((step) => taken[step] !== false || log.latest(step)?.state === "failed");
  const stageOf = (step: string) =>
    Object.entries(CONTENT).find(([, labels]) => Object.hasOwn(labels, step))?.[0] ?? "Finish";
  return Object.keys(CONTENT)
    .map((name) => ({ name, steps: steps.filter((step) => stageOf(step) === name) }))
    .filter((stage) => stage.steps.length > 0);
}

const BY_URGENCY: StepState[] = ["waiting", "running", "failed", "stopped", "done", "kept"];

export const mostUrgent = (states: StepState[]): StepState =>
  BY_URGENCY.find((state) => states.includes(state)) ?? "ahead";

export const activationsOf = (log: RunLog, step: string): Activation[] =>
  [...log.activations.values()].filter((activation) => activation.step === step);
