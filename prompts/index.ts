import { articlePrompt } from "./article.ts";
import { imagePrompt } from "./image.ts";
import { judgePrompt } from "./judge.ts";
import { outlinePrompt } from "./outline.ts";
import { postPrompt } from "./post.ts";
import { queriesPrompt } from "./queries.ts";
import { repairPrompt } from "./repair.ts";

/** Every prompt, in the order in which a run uses them. */
export const PROMPTS = [
  queriesPrompt,
  outlinePrompt,
  articlePrompt,
  judgePrompt,
  repairPrompt,
  postPrompt,
  imagePrompt,
] as const;
