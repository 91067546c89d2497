import { z } from "zod";
import { limitsSchema, retrySchema } from "~/server/engine/policy";
import {
  type Definition,
  definitionSchema,
  evaluationSchema,
  repairPolicySchema,
  requestPolicySchema,
} from "./definition";

type Changes<Shape extends z.ZodRawShape> = { [Field in keyof Shape]?: z.output<Shape[Field]> };

/** The same fields, each optional and with no default, so that one left out keeps its value. */
function changesTo<Shape extends z.ZodRawShape>(
  shape: Shape,
): { [Field in keyof Shape]: z.ZodOptional<z.ZodType<z.output<Shape[Field]>, Changes<Shape>[Field]>> } {
  const fields = Object.entries(shape).map(([name, field]) => [
    name,
    z.optional(field instanceof z.ZodDefault ? field.unwrap() : field),
  ]);
  return Object.fromEntries(fields);
}

export const definitionChanges = z.strictObject({
  ...changesTo(definitionSchema.shape),
  limits: z.strictObject(changesTo(limitsSchema.shape)).optional(),
  retry: z.strictObject(changesTo(retrySchema.shape)).optional(),
  requests: z.strictObject(changesTo(requestPolicySchema.shape)).optional(),
  repair: z.strictObject(changesTo(repairPolicySchema.shape)).optional(),
  evaluation: z.strictObject(changesTo(evaluationSchema.shape)).optional(),
});

export function withChanges(
  base: Definition,
  { limits, retry, requests, repair, evaluation, ...rest }: z.output<typeof definitionChanges>,
): Definition {
  return {
    ...base,
    ...rest,
    limits: { ...base.limits, ...limits },
    retry: { ...base.retry, ...retry },
    requests: { ...base.requests, ...requests },
    repair: { ...base.repair, ...repair },
    evaluation: { ...base.evaluation, ...evaluation },
  };
}
