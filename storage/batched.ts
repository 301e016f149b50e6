import { setImmediate as nextTurn } from "node:timers/promises";

/** The most that one statement is asked for, which bounds the size of its answer. */
const MAX_BATCH = 100;

/**
 * Turns the reads that are asked for in one turn of the event loop into one statement. Equal requests share an answer.
 * A request joins only a batch that has not been sent, so its answer is never older than the request.
 */
export function batched<Request, Answer>(read: (requests: Request[]) => Promise<(Answer | undefined)[]>) {
  type Batch = { places: Map<string, number>; requests: Request[]; answers: ReturnType<typeof read> };
  let open: Batch | undefined;

  function openBatch(): Batch {
    const requests: Request[] = [];
    const answers = nextTurn().then(() => {
      if (open?.requests === requests) open = undefined;
      return read(requests);
    });
    return { places: new Map(), requests, answers };
  }

  return async (request: Request): Promise<Answer | undefined> => {
    const key = JSON.stringify(request);
    if (!open || (open.requests.length === MAX_BATCH && !open.places.has(key))) open = openBatch();
    const place = open.places.get(key) ?? open.requests.push(request) - 1;
    open.places.set(key, place);
    return (await open.answers)[place];
  };
}
