import { z } from "zod";
import { RECOVERIES, recoveryNames } from "~/connections/browser/recovery/recoveries";
import { modelIds, models } from "~/server/performers/model/models";
import { builtInTools } from "~/server/runs/built-in-tools";
import { draftSchema } from "./definition";

export const choicesView = z.object({
  /** Prices are dollars for a million tokens. */
  models: z.array(z.object({ id: z.enum(modelIds), name: z.string(), input: z.number(), output: z.number() })),
  builtInTools: z.array(
    z.object({ name: z.string(), description: z.string(), inputSchema: z.record(z.string(), z.unknown()) }),
  ),
  /** A browser connection's. `on` is how each starts. */
  recoveries: z.array(z.object({ name: z.enum(recoveryNames), title: z.string(), on: z.boolean() })),
  defaults: draftSchema,
});

/** What the editor offers for an agent. */
export function listChoices(): z.input<typeof choicesView> {
  const defaults = draftSchema.parse({});
  return {
    models: modelIds.map((id) => ({ id, ...models[id] })),
    builtInTools: builtInTools({ ...defaults, memory: true }),
    recoveries: recoveryNames.map((name) => ({ name, ...RECOVERIES[name] })),
    defaults,
  };
}
