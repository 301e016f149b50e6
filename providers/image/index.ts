export { createImageModel, type Drawing, type ImageModel, type ImageModelOptions } from "./image-model.ts";
