import { useMemo, useState } from "preact/hooks";
import { createClient } from "../../client/index.ts";
import { Problem } from "../ui/notice.tsx";
import { useLoad } from "../ui/use-load.ts";
import { Shell } from "./shell.tsx";
import { SignIn } from "./sign-in.tsx";
import { useTheme } from "./theme.ts";

/** Finds out who is calling. A 401 at any time brings the sign-in form back, and unsent text stays stored. */
export function App() {
  const [signedOut, setSignedOut] = useState(false);
  const galley = useMemo(() => {
    const watchful: typeof fetch = async (...request) => {
      const response = await fetch(...request);
      if (response.status === 401) setSignedOut(true);
      return response;
    };
    return createClient({ url: new URL(".", location.href).href, fetch: watchful });
  }, []);
  const about = useLoad(async () => (signedOut ? undefined : galley.about()), [signedOut]);
  const theme = useTheme();

  if (signedOut) return <SignIn galley={galley} onSignedIn={() => setSignedOut(false)} />;
  if (about.value)
    return <Shell galley={galley} about={about.value} theme={theme} onSignedOut={() => setSignedOut(true)} />;
  return (
    <main class="doorway">
      <Problem error={about.error} retry={about.reload} />
    </main>
  );
}
