import { useEffect, useState } from "preact/hooks";
import type { Client } from "../../client/index.ts";
import { Field } from "../ui/field.tsx";
import { Problem } from "../ui/notice.tsx";
import { useAction } from "../ui/use-action.ts";

export function SignIn({ galley, onSignedIn }: { galley: Client; onSignedIn(): void }) {
  const [key, setKey] = useState("");
  const signIn = useAction(() => galley.session.signIn(key.trim()).then(onSignedIn));
  useEffect(() => {
    document.title = "Sign in · Galley";
  }, []);
  return (
    <main class="doorway">
      <p class="wordmark">Galley</p>
      <form class="card stack" onSubmit={signIn.submit}>
        <h1>Sign in</h1>
        <Field label="API key" hint="Ask whoever runs this server. Your decisions carry the key’s name.">
          <input
            type="password"
            autocomplete="current-password"
            required
            value={key}
            onInput={(event) => setKey(event.currentTarget.value)}
          />
        </Field>
        <Problem error={signIn.error} />
        <button type="submit" class="primary" aria-busy={signIn.busy}>
          Sign in
        </button>
      </form>
    </main>
  );
}
