export { type ArticleRequest, digestArticle } from "./article.ts";
export { digestOutline, type Outline, type OutlineRequest } from "./outline.ts";
export { digestPost, type PostRequest } from "./post.ts";
