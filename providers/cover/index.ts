export { type Cover, drawCover } from "./draw-cover.ts";
