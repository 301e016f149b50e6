import { diffLines, diffWordsWithSpace } from "diff";

export interface Change {
  kind: "same" | "added" | "removed";
  text: string;
}

/** Past this many changed words a passage was rewritten, and reads better as the old text and then the new. */
const MOST_EDITS = 300;

const toChange = ({ added, removed, value }: { added: boolean; removed: boolean; value: string }): Change => ({
  kind: added ? "added" : removed ? "removed" : "same",
  text: value,
});

/** Compares by line and then, where lines were replaced, by word. */
export function compare(before: string, after: string): Change[] {
  const changes: Change[] = [];
  for (const change of diffLines(before, after).map(toChange)) {
    const last = changes.at(-1);
    const words =
      last?.kind === "removed" &&
      change.kind === "added" &&
      diffWordsWithSpace(last.text, change.text, { maxEditLength: MOST_EDITS });
    if (words) changes.splice(-1, 1, ...joinRuns(words.map(toChange)));
    else changes.push(change);
  }
  return changes;
}

/** Changed words with only spaces between them become one removal and one addition. */
function joinRuns(changes: Change[]): Change[] {
  const joined: Change[] = [];
  let [removed, added] = ["", ""];
  const flush = () => {
    // A space that both end with is no change.
    const kept = removed.endsWith(" ") && added.endsWith(" ") ? " " : "";
    const cut = (text: string) => text.slice(0, text.length - kept.length);
    joined.push(
      { kind: "removed", text: cut(removed) },
      { kind: "added", text: cut(added) },
      { kind: "same", text: kept },
    );
    [removed, added] = ["", ""];
  };
  for (const [at, { kind, text }] of changes.entries()) {
    const bridges = text === " " && (removed || added) && changes[at + 1];
    if (kind === "same" && !bridges) {
      flush();
      joined.push({ kind, text });
      continue;
    }
    if (kind !== "added") removed += text;
    if (kind !== "removed") added += text;
  }
  flush();
  return joined.filter(({ text }) => text);
}
