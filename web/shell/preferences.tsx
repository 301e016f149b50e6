import { Dialog } from "../ui/dialog.tsx";
import { Problem } from "../ui/notice.tsx";
import { Segments } from "../ui/segments.tsx";
import { useAction } from "../ui/use-action.ts";
import { humanise } from "../ui/words.ts";
import { useDesk } from "./desk.ts";
import { THEMES, type Theme } from "./theme.ts";

const KEYS = [
  ["i", "Inbox"],
  ["h", "History"],
  ["n", "New run"],
  ["/", "Search the history"],
  ["j", "Next in the inbox"],
  ["k", "Previous in the inbox"],
  ["o", "Open its run"],
  ["c", "Next claim in doubt"],
  ["s", "Next claim"],
  ["d", "Show the changes"],
  ["a", "Approve"],
  ["e", "Edit"],
  ["r", "Ask for a revision"],
  ["x", "Reject"],
  ["Ctrl Enter", "Send a form"],
  ["?", "This list"],
];

interface Props {
  theme: Theme;
  shortcuts: boolean;
  setShortcuts(enabled: boolean): void;
  onSignedOut(): void;
  onClose(): void;
}

export function Preferences({ theme, shortcuts, setShortcuts, onSignedOut, onClose }: Props) {
  const { galley, about } = useDesk();
  const signOut = useAction(() => galley.session.signOut().then(onSignedOut));
  const { name, role } = about.caller;
  return (
    <Dialog title="Preferences" onClose={onClose}>
      <div class="spread">
        <h3>Theme</h3>
        <Segments
          label="Theme"
          value={theme.name}
          onChange={theme.choose}
          options={THEMES.map((each) => [each, humanise(each)])}
        />
      </div>
      <label class="tick">
        <input type="checkbox" checked={shortcuts} onChange={() => setShortcuts(!shortcuts)} />
        Use single-key shortcuts
      </label>
      <dl class="keys">
        {KEYS.map(([key, does]) => (
          <div key={key}>
            <dt>{does}</dt>
            <dd>
              <kbd>{key}</kbd>
            </dd>
          </div>
        ))}
      </dl>
      {name && (
        <div class="spread">
          <p>
            Signed in as <strong>{name}</strong> ({role})
          </p>
          <button type="button" onClick={() => signOut.run()}>
            Sign out
          </button>
        </div>
      )}
      <Problem error={signOut.error} />
      <p class="hint">
        Galley {about.version} · writer: {about.writer} · <a href="docs">API reference</a>
      </p>
    </Dialog>
  );
}
