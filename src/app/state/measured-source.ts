/** A measured file as it is kept and sent to the worker: its bytes, and how to read them. */
import * as z from "zod/mini";

export const SOURCE = z.object({
  name: z.string(),
  bytes: z.instanceof(Uint8Array),
  /** As it was typed. */
  port: z.optional(z.string()),
  frequencyUnit: z.optional(z.string()),
  dataFormat: z.optional(z.string()),
  phaseUnit: z.optional(z.string()),
  columns: z.optional(z.array(z.number())),
  block: z.optional(z.number()),
});
export type MeasuredSource = z.infer<typeof SOURCE>;

/** Whether any choice has been made of how to read it. */
export const isSettled = (source: MeasuredSource): boolean =>
  Object.entries(source).some(([key, choice]) => key !== "name" && key !== "bytes" && choice);
