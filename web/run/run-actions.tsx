import { useState } from "preact/hooks";
import type { Graph } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { Confirm } from "../ui/confirm.tsx";
import { Icon } from "../ui/icon.tsx";
import { useAction } from "../ui/use-action.ts";
import { messageOf } from "../ui/words.ts";
import { downloadAll } from "./download-all.ts";
import { ForkDialog } from "./fork-dialog.tsx";
import type { Watched } from "./use-run.ts";

export function RunActions({ watched, graph }: { watched: Watched; graph: Graph | undefined }) {
  const { handle, log } = watched;
  const { may, announce, drafts } = useDesk();
  const [open, setOpen] = useState<"fork" | "cancel" | "delete">();
  const close = () => setOpen(undefined);
  const download = useAction(() => downloadAll(watched).catch((error) => announce(messageOf(error))));
  async function remove() {
    await handle.delete();
    for (const [id, draft] of Object.entries(drafts.all)) if (draft?.runId === handle.id) drafts.drop(id);
    announce("The run was deleted.");
    location.replace("#/runs");
  }
  return (
    <div class="row actions">
      {log.artifacts.size > 0 && (
        <button
          type="button"
          class={log.status === "completed" ? "primary" : "quiet"}
          aria-busy={download.busy}
          onClick={() => download.run()}
        >
          <Icon name="download" />
          Download all
        </button>
      )}
      {may("write") && graph && (
        <button type="button" class="quiet" onClick={() => setOpen("fork")}>
          <Icon name="fork" />
          Fork
        </button>
      )}
      {may("write") && !log.ending && (
        <button type="button" class="quiet" onClick={() => setOpen("cancel")}>
          <Icon name="stop" />
          Cancel
        </button>
      )}
      {may("manage") && log.ending && (
        <button type="button" class="quiet" onClick={() => setOpen("delete")}>
          <Icon name="trash" />
          Delete
        </button>
      )}

      {open === "fork" && graph && <ForkDialog watched={watched} graph={graph} onClose={close} />}
      {open === "cancel" && (
        <Confirm title="Cancel this run?" action="Cancel the run" act={() => handle.cancel()} onClose={close}>
          Work in progress stops, and open reviews are withdrawn. What has been saved stays.
        </Confirm>
      )}
      {open === "delete" && (
        <Confirm title="Delete this run?" action="Delete the run" act={remove} onClose={close}>
          Its files, versions and decisions go with it. This cannot be undone.
        </Confirm>
      )}
    </div>
  );
}
