/** Each part's figures as a table. */
import type { failover } from "./failover.ts";
import { round, show, table } from "./figures.ts";
import type { firstToken } from "./first-token.ts";
import { CONTENDERS, type Figures, type Name, type race, type scaling } from "./race.ts";
import { type manySockets, RUNS } from "./sockets.ts";
import { FEW, type waiting } from "./waiting.ts";

type Of<Part extends (...given: never[]) => unknown> = Awaited<ReturnType<Part>>;

export function ratiosOf({ throughput, latency }: Of<typeof race>) {
  const against = (heat: typeof latency, peer: Name, key: keyof Figures) =>
    heat.galley && heat[peer] && round(heat.galley[key].median / heat[peer][key].median);
  return {
    throughputVsLangGraph: against(throughput, "langgraph", "perSecond"),
    throughputVsDbos: against(throughput, "dbos", "perSecond"),
    latencyVsLangGraph: against(latency, "langgraph", "medianMs"),
    latencyVsDbos: against(latency, "dbos", "medianMs"),
  };
}

export function showRace(heats: Of<typeof race>): string {
  const names = Object.keys(heats.throughput) as Name[];
  const row = (label: string, heat: keyof typeof heats, key: keyof Figures, format = show) => [
    label,
    ...names.map((name) => (heats[heat][name] ? format(heats[heat][name][key]) : "")),
  ];
  const cost = (label: string, key: keyof Figures, heat: keyof typeof heats = "throughput") =>
    row(label, heat, key, ({ median }) => String(median));
  const heading = names.map((name) => CONTENDERS[name]);
  return [
    table([
      ["median (least to most)", ...heading],
      row("content runs a second, 50 at a time", "throughput", "perSecond"),
      row("one content run alone, ms", "latency", "medianMs"),
      row("chain of 100, ms", "chain", "medianMs"),
      row("fan-out of 1,000, ms", "fanOut", "medianMs"),
    ]),
    table([
      ["cost of a content run", ...heading],
      cost("statements, alone", "statements", "latency"),
      cost("statements, 50 at a time", "statements"),
      cost("Node CPU, ms", "nodeCpuMs"),
      cost("Postgres CPU, ms", "postgresCpuMs"),
      cost("write-ahead log, KB", "walKb"),
      cost("database growth, KB", "diskKb"),
    ]),
    table([
      ["Galley's ratio", "times"],
      ...Object.entries(ratiosOf(heats)).map(([key, ratio]) => [key, String(ratio ?? "")]),
    ]),
  ].join("\n\n");
}

export const showScaling = ({ chain, fanOut }: Of<typeof scaling>): string =>
  table([
    ["ten times the size", "small, ms", "large, ms", "times"],
    ["chain of 100 and 1,000", show(chain.smallMs), show(chain.largeMs), String(chain.ratio)],
    ["fan-out of 1,000 and 10,000", show(fanOut.smallMs), show(fanOut.largeMs), String(fanOut.ratio)],
  ]);

export const showFirstToken = ({ sameServer, otherServer }: Of<typeof firstToken>): string =>
  table([
    ["first token to the socket", "median, ms", "p99, ms"],
    ["watcher on the step's server", String(sameServer.medianMs), String(sameServer.p99Ms)],
    ["watcher on another server", String(otherServer.medianMs), String(otherServer.p99Ms)],
  ]);

export const showWaiting = ({ runs, few, many }: Of<typeof waiting>): string =>
  table([
    ["waiting runs", FEW.toLocaleString("en"), runs.toLocaleString("en")],
    ["heap, MB", String(few.heapMb), String(many.heapMb)],
    ["idle CPU of Node and Postgres, ms a second", show(few.idleCpuMsPerSecond), show(many.idleCpuMsPerSecond)],
    ["first page of the inbox over HTTP, ms", show(few.inboxMs), show(many.inboxMs)],
  ]);

export const showSockets = (results: Of<typeof manySockets>): string =>
  table([
    [
      `sockets on ${RUNS} runs`,
      "messages a second",
      "median delay, ms",
      "p99, ms",
      "heap a socket, KB",
      "peak RSS, MB",
    ],
    ...results.map((each) =>
      [each.sockets, each.messagesPerSecond, each.medianMs, each.p99Ms, each.heapKbPerSocket, each.peakRssMb].map(
        String,
      ),
    ),
  ]);

export const showFailover = ({ seconds }: Of<typeof failover>): string =>
  table([
    ["after SIGKILL", "seconds"],
    ["the step runs on another server", show(seconds)],
  ]);
