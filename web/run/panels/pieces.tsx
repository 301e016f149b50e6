import type { ContentOutput } from "../../../client/index.ts";
import { isRecord } from "../../forms/schema.ts";
import { Illustration } from "../../review/illustration.tsx";
import { PostLength, PostPreview } from "../../review/post-preview.tsx";
import { channelLabel, imageLabel } from "../../review/question.ts";
import { Review } from "../../review/review.tsx";
import { useDesk } from "../../shell/desk.ts";
import { CopyButton } from "../../ui/copy-button.tsx";
import { DownloadLink } from "../../ui/download-link.tsx";
import type { RunLog } from "../run-log.ts";
import { useArtifact } from "../use-artifact.ts";
import type { Watched } from "../use-run.ts";
import { decisionOn, Verdict } from "./verdict.tsx";

/** Every post and image has its place from the start, and fills in. */
export function Pieces({ watched }: { watched: Watched }) {
  const { log, content } = watched;
  const { channels = [], images = 0 } = content ?? {};
  const reviewOf = (name: string) => {
    const question = log.pending.find(({ details }) => details.artifact === name);
    return question && <Review key={name} question={question} />;
  };
  return (
    <div class="pieces">
      {channels.map(
        (channel) => reviewOf(`post-${channel}.txt`) ?? <Post key={channel} channel={channel} watched={watched} />,
      )}
      {Array.from({ length: images }, (_, at) => `image-${at + 1}.png`).map(
        (name) => reviewOf(name) ?? <Picture key={name} name={name} watched={watched} />,
      )}
    </div>
  );
}

const makerOf = (log: RunLog, name: string) => [...log.activations.values()].findLast(({ makes }) => makes === name);

const cardClass = (log: RunLog, name: string) =>
  decisionOn(log, name)?.decision === "reject" ? "piece rejected" : "piece";

function Awaited({ log, name }: { log: RunLog; name: string }) {
  const maker = makerOf(log, name);
  const idle = log.ending ? "This was not made." : "This is made once the article is ready.";
  return <p class={`awaited hint ${maker?.state ?? ""}`}>{(maker?.state !== "stopped" && maker?.progress) || idle}</p>;
}

function Post({ channel, watched }: { channel: string; watched: Watched }) {
  const { log, handle } = watched;
  const name = `post-${channel}.txt`;
  const label = `${channelLabel(useDesk().about, channel)} post`;
  const file = useArtifact(watched, name);
  const maker = makerOf(log, name);
  const saved = maker?.state === "running" || maker?.state === "failed" || !file.fresh ? undefined : file.value;
  const text = saved ?? (maker?.state === "failed" ? "" : maker?.text);
  return (
    <section class={cardClass(log, name)} aria-label={label}>
      <header class="spread">
        <h2>{label}</h2>
        {saved && <PostLength channel={channel} text={saved} />}
      </header>
      {text ? <PostPreview channel={channel} text={text} /> : <Awaited log={log} name={name} />}
      {saved && (
        <footer class="spread">
          <Verdict log={log} artifact={name} />
          <div class="row">
            <CopyButton text={saved} what={label} />
            <DownloadLink href={handle.artifactUrl(name)} name={name} />
          </div>
        </footer>
      )}
    </section>
  );
}

function altOf(log: RunLog, name: string): string | undefined {
  // A content run's output has the wire schema's shape.
  const output = log.ending?.type === "run.completed" ? (log.ending.data.output as ContentOutput) : undefined;
  const question = [...log.questions.values()].findLast(({ details }) => details.artifact === name);
  const reviewed = [question?.decided?.value, question?.value].filter(isRecord).find(({ alt }) => alt)?.alt;
  return (
    output?.images.find(({ artifact }) => artifact === name)?.alt ??
    (typeof reviewed === "string" ? reviewed : undefined)
  );
}

function Picture({ name, watched: { log, handle } }: { name: string; watched: Watched }) {
  const state = makerOf(log, name)?.state;
  const version = state === "running" || state === "failed" ? undefined : log.artifacts.get(name)?.version;
  return (
    <section class={cardClass(log, name)} aria-label={imageLabel(name)}>
      <header class="spread">
        <h2>{imageLabel(name)}</h2>
      </header>
      {version ? (
        <Illustration src={handle.artifactUrl(name, version)} alt={altOf(log, name)} />
      ) : (
        <Awaited log={log} name={name} />
      )}
      {version && (
        <footer class="spread">
          <Verdict log={log} artifact={name} />
          <DownloadLink href={handle.artifactUrl(name, version)} name={name} />
        </footer>
      )}
    </section>
  );
}
