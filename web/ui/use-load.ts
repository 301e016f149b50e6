import { useEffect, useState } from "preact/hooks";
import { isPassing } from "../../client/error.ts";

const RETRY_MS = 2000;

/**
 * Loads again when `inputs` change, and while the server is away. The last value stays until the next is there, and
 * `fresh` says whether it is that of the present inputs.
 */
export function useLoad<Value>(load: () => Promise<Value>, inputs: unknown[]) {
  const [state, setState] = useState<{ value?: Value; error?: unknown; inputs?: unknown[] }>({});
  const [turn, setTurn] = useState(0);
  const reload = () => setTurn((last) => last + 1);
  useEffect(() => {
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    load().then(
      (value) => wanted && setState({ value, inputs }),
      (error) => {
        if (!wanted) return;
        setState((last) => ({ ...last, error }));
        if (isPassing(error)) timer = setTimeout(reload, RETRY_MS);
      },
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [...inputs, turn]);
  const fresh = state.inputs?.every((input, at) => Object.is(input, inputs[at])) ?? false;
  return { value: state.value, error: state.error, fresh, reload };
}
