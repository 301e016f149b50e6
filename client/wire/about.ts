import { z } from "zod";

export const aboutSchema = z
  .object({
    version: z.string(),
    writer: z.string().describe('The text model, or "digest".'),
    illustrator: z.string().describe('The image model, or "cover".'),
    search: z.string().nullable(),
    channels: z.array(z.object({ name: z.string(), label: z.string(), limit: z.int(), unit: z.string() })),
    caller: z.object({
      name: z.string().nullable().describe("Null on a server with no keys."),
      role: z.string(),
      may: z.array(z.enum(["read", "write", "decide", "manage"])),
    }),
  })
  .meta({ id: "About" });

export type About = z.infer<typeof aboutSchema>;
