import { FEEDBACK } from "./plans.ts";

/**
 * Sees one run through as its people would: an author who starts it and retries it when it fails, two watchers, and
 * two reviewers who race for each approval. What they were told is kept in `story` for the audit.
 */
export function attend(plan, balancer) {
  const story = { plan, id: undefined, watched: { websocket: [], stream: [] }, decisions: [] };
  const errands = [];
  let firstArticle;

  async function review({ approvalId, kind }) {
    if (kind === "article") firstArticle ??= approvalId;
    const decision = approvalId === firstArticle ? plan.verdict : "approve";
    const body = decision === "revise" ? { decision, feedback: FEEDBACK } : { decision };
    const answers = await Promise.all([1, 2].map(() => balancer.request("POST", `/v1/approvals/${approvalId}`, body)));
    story.decisions.push({
      approvalId,
      answers: answers.map(({ status, body }) => (status === 200 ? "won" : body?.code)),
    });
  }

  function react({ type, data }) {
    if (type === "approval.requested") errands.push(review(data).catch(() => {}));
    if (type === "run.failed") errands.push(balancer.request("POST", `/v1/runs/${story.id}/retry`).catch(() => {}));
  }

  async function seeThrough() {
    const { status, body } = await balancer.request("POST", "/v1/runs", plan.input, { "Idempotency-Key": plan.name });
    if (status !== 201) throw new Error(`Starting ${plan.name} was answered with ${status}: ${JSON.stringify(body)}`);
    story.id = body.id;
    await Promise.all([
      balancer.watch("websocket", story.id, story.watched.websocket, react),
      balancer.watch("stream", story.id, story.watched.stream),
    ]);
    await Promise.all(errands);
  }

  return { story, ended: seeThrough() };
}
