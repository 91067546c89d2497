import { z } from "zod";
import { isRecord } from "~/connections/kit/exact-json";
import { Role } from "~/server/platform/generated/enums";

const maybe = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);
const word = maybe(z.string().max(254));
const count = maybe(z.array(z.unknown()).transform(({ length }) => length));

const facts = z.object({
  id: maybe(z.guid()),
  slug: word,
  code: word,
  name: word,
  filename: word,
  email: word,
  userId: word,
  decision: word,
  role: maybe(z.enum(Role)),
  required: maybe(z.boolean()),
  cases: count,
  ids: maybe(z.array(z.guid())),
});

export type Facts = z.infer<typeof facts> & { /** Their names alone. */ given: string[] };

/** All that the log may learn of a call's input or answer. No secret, file or case data can pass through it. */
export function factsOf(value: unknown): Facts {
  const fields = isRecord(value) ? value : {};
  const given = Object.entries(fields).flatMap(([name, field]) => (field === undefined ? [] : [name]));
  return { ...facts.parse(fields), given };
}
