import { z } from "zod";

/** Fields that ask a model for one thing, and take what small models send in its place. */
export const lenient = {
  number: () =>
    z.preprocess((value) => (typeof value === "string" ? Number(/\d+/.exec(value)?.[0]) : value), z.number()),
  text: () => z.preprocess((value) => value ?? "", z.string()),
  list: <Item extends z.ZodType>(item: Item) => z.preprocess((value) => value ?? [], z.array(item)),
  word: <const Word extends string>(words: Word[]) =>
    z.preprocess(
      (value) => (typeof value === "string" ? value.trim().toLowerCase().replace(" ", "_") : value),
      z.enum(words),
    ),
};
