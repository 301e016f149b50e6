import { Notice } from "../ui/notice.tsx";

export function DigestNotice() {
  return (
    <Notice>
      <p>
        No model wrote this. The digest writer selects and orders the sources’ own sentences or, with no sources, makes
        a writing brief.
      </p>
    </Notice>
  );
}
