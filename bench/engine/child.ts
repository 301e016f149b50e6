/** Calls into another process, so that what is measured shares no heap and no event loop with anything else. */
import { fork } from "node:child_process";
import { once } from "node:events";

type Methods = Record<string, (...given: never[]) => Promise<unknown>>;

export interface Child<Offered extends Methods> {
  call<Name extends keyof Offered>(name: Name, ...given: Parameters<Offered[Name]>): ReturnType<Offered[Name]>;
  kill(): Promise<unknown>;
}

/** Nothing under test may report to its maker. */
const QUIET = { MASTRA_TELEMETRY_DISABLED: "1", LANGSMITH_TRACING: "false", LANGCHAIN_TRACING_V2: "false" };

/** One call at a time. A call rejects if the process ends. */
export function startChild<Offered extends Methods>(script: URL): Child<Offered> {
  const child = fork(script, {
    execArgv: ["--import", "tsx", "--expose-gc"],
    env: { ...process.env, ...QUIET },
    stdio: ["ignore", 2, 2, "ipc"],
  });
  const exited = once(child, "exit");
  const next = async () => {
    const [answer] = await Promise.race([once(child, "message"), exited.then(() => [{ error: "Its process ended." }])]);
    if (answer.error) throw new Error(answer.error);
    return answer.result;
  };
  const ready = next();
  ready.catch(() => {});
  return {
    call: (name, ...given) =>
      ready.then(() => {
        child.send({ name, given });
        return next();
        // The other side answers with what that method returns.
      }) as ReturnType<Offered[typeof name]>,
    kill() {
      child.kill("SIGKILL");
      return exited;
    },
  };
}

/** The child's side. It ends with its parent. */
export function offer(methods: Methods): void {
  process.on("disconnect", () => process.exit());
  process.on("message", ({ name, given }: { name: string; given: never[] }) => {
    methods[name]?.(...given).then(
      (result) => process.send?.({ result }),
      (error) => process.send?.({ error: error.stack ?? String(error) }),
    );
  });
  process.send?.({});
}
