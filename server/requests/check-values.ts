import { z } from "zod";
import { Problem } from "~/server/platform/errors";
import { clip, listed } from "~/server/platform/wording";

const valuesSchema = z.record(z.string(), z.union([z.string().max(100_000), z.number(), z.boolean()]));

/** For a portal's step that asked for corrected values. A field that is left out keeps the value that it had. */
export function checkValues(asked: unknown, given: unknown): void {
  const { data } = valuesSchema.safeParse(given);
  if (!data) throw new Problem("invalid", "input: give the corrected values as text, each under its field's label.");
  const labels = Object.keys(valuesSchema.catch({}).parse(asked));
  const unknown = Object.keys(data).find((label) => !labels.includes(label));
  if (unknown === undefined) return;
  const wanted = listed(
    labels.map((label) => `“${label}”`),
    "and",
  );
  throw new Problem("invalid", `input: “${clip(unknown, 60)}” was not asked for. This request is about ${wanted}.`);
}
