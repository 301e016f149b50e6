import { useDesk } from "../shell/desk.ts";
import { ConnectModel } from "../start/connect-model.tsx";

const STEPS = [
  ["Give it a topic", "Add pages, files or your own notes as sources, and say which posts and images you want."],
  [
    "Watch it work",
    "The article is drafted and each claim is checked against the sources. Close the tab and it carries on.",
  ],
  [
    "Mark up the proof",
    "Doubtful claims are flagged, with the source’s words beside them. Edit, send back or approve.",
  ],
];

/** What a server with no runs shows. */
export function Welcome() {
  const { about, may } = useDesk();
  return (
    <div class="page welcome stack roomy">
      <h1>
        From a topic to a cited article, <em>with you as its editor.</em>
      </h1>
      <ol>
        {STEPS.map(([title, text]) => (
          <li key={title}>
            <h2>{title}</h2>
            <p>{text}</p>
          </li>
        ))}
      </ol>
      {may("write") && (
        <div class="row">
          <a class="button primary large" href="#/new">
            Start your first run
          </a>
          <a class="button large" href="#/new/example">
            Try an example
          </a>
        </div>
      )}
      {about.writer === "digest" && <ConnectModel />}
    </div>
  );
}
