import { z } from "zod";
import { listOf } from "../../client/wire/basics.ts";
import { runSchema, workflowSchema } from "../../client/wire/runs.ts";
import { Refusal, type Workflow } from "../../engine/index.ts";
import { route } from "../http/route.ts";
import { startHeaders, startRun } from "./runs.ts";

const describe = ({ name, description, input }: Workflow) => ({
  name,
  description,
  inputSchema: z.toJSONSchema(input, { io: "input", unrepresentable: "any" }),
});

export const workflowRoutes = [
  route({
    method: "get",
    path: "/v1/workflows",
    id: "listWorkflows",
    summary: "List the workflows",
    needs: "read",
    reply: listOf(workflowSchema),
    handle: ({ engine }) => ({ items: [...engine.workflows.values()].map(describe), nextCursor: null }),
  }),
  route({
    method: "get",
    path: "/v1/workflows/{name}",
    id: "getWorkflow",
    summary: "Get a workflow",
    needs: "read",
    reply: workflowSchema,
    handle({ engine, params }) {
      const workflow = engine.workflows.get(params.name);
      if (workflow) return describe(workflow);
      throw new Refusal("workflow_not_found", `There is no workflow ${JSON.stringify(params.name)}.`);
    },
  }),
  route({
    method: "post",
    path: "/v1/workflows/{name}/runs",
    id: "startWorkflowRun",
    summary: "Start a run of any workflow; the body is its input",
    needs: "write",
    body: z.unknown(),
    status: 201,
    reply: runSchema,
    documents: { request: { headers: startHeaders } },
    handle: ({ c, engine, params, body }) => startRun(c, engine, params.name, body),
  }),
];
