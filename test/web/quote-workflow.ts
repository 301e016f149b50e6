import { z } from "zod";
import { approval, Cancelled, Completed, event, Started, step, workflow } from "../../engine/index.ts";

const terms = z.object({
  note: z.string().min(1).describe("Shown at the top of the quote."),
  unitPrice: z.number().min(0),
  paper: z.enum(["matte", "gloss"]),
  rush: z.boolean(),
  extras: z.array(z.string()),
  discount: z.number().nullable(),
  reference: z.union([z.string(), z.number()]),
});
const Wanted = event("wanted", z.null());
const Priced = event("priced", terms);

/** A user's own workflow, with a loop and an approval that takes a structured edit. */
export const quote = workflow({
  name: "quote",
  description: "Prices a print job.",
  input: z.object({ customer: z.string().min(1), copies: z.int().min(1).default(100) }),
  services: null,
  steps: [
    step("take-order", { on: Started, emits: [Wanted] }, () => Wanted(null)),
    step("price", { on: Wanted, emits: [Priced] }, (_, { input }) =>
      Priced({
        note: `${input.copies} copies for ${input.customer}`,
        unitPrice: 4,
        paper: "matte",
        rush: false,
        extras: ["Foil"],
        discount: 5,
        reference: 7,
      }),
    ),
    approval(
      "sign-off",
      {
        on: Priced,
        emits: [Wanted, Completed, Cancelled],
        ask: (value) => ({ kind: "quote", value, details: { currency: "EUR" } }),
        edit: () => terms,
      },
      (decision, priced) => {
        if (decision.decision === "revise") return Wanted(null);
        if (decision.decision === "reject") return Cancelled({ reason: "The quote was rejected." });
        return Completed(decision.decision === "edit" ? decision.value : priced);
      },
    ),
  ],
});
