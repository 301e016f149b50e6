import { DownloadLink } from "../../ui/download-link.tsx";
import { Empty } from "../../ui/empty.tsx";
import { Icon } from "../../ui/icon.tsx";
import { fileSize } from "../../ui/words.ts";
import type { Watched } from "../use-run.ts";
import { decisionOn } from "./verdict.tsx";

export function Files({ watched: { log, handle } }: { watched: Watched }) {
  if (log.artifacts.size === 0) return <Empty title={log.ending ? "This run saved no files" : "No files yet"} />;
  return (
    <ul class="ledger">
      {[...log.artifacts.values()]
        .sort((a, b) => a.name.localeCompare(b.name))
        .map(({ name, size, version }) => (
          <li key={name} class="file">
            <Icon name="file" />
            <strong>{name}</strong>
            <span class="hint">
              {[
                fileSize(size),
                version > 1 && `version ${version}`,
                decisionOn(log, name)?.decision === "reject" && "rejected",
              ]
                .filter(Boolean)
                .join(" · ")}
            </span>
            <DownloadLink href={handle.artifactUrl(name, version)} name={name} />
          </li>
        ))}
    </ul>
  );
}
