import { useState } from "preact/hooks";
import type { Approval } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { readPages } from "../ui/read-pages.ts";
import { useLoad } from "../ui/use-load.ts";

/** The pending approvals, oldest first, kept live. One that is decided here goes at once, ahead of the server's word. */
export function usePending() {
  const { galley, inbox } = useDesk();
  const [pages, setPages] = useState(1);
  const [decided, setDecided] = useState<string[]>([]);
  const { value, error } = useLoad(
    () => readPages<Approval>((cursor) => galley.approvals.list({ status: "pending", cursor }), pages),
    [inbox, pages],
  );
  return {
    items: value?.items.filter(({ id }) => !decided.includes(id)),
    error,
    showMore: value?.nextCursor ? () => setPages(pages + 1) : undefined,
    forget: (id: string) => setDecided((last) => [...last, id]),
  };
}
