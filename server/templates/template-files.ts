// The formats of a template's YAML files. docs/templates.md describes them.
import { z } from "zod";
import { titleField } from "~/server/cases/case-fields";
import { nameField, slugField } from "~/server/platform/fields";
import { Status } from "~/server/platform/generated/enums";
import { schemaField } from "~/server/queues/create-queue";
import { practiceKind, practiceSeeds } from "~/stand-ins/seeds";

export const templateFile = z.strictObject({
  name: nameField,
  /** The lowest is offered first. */
  position: z.number(),
  summary: z.string(),
  /** What the real services must hold. */
  expects: z.string(),
  tryThis: z.array(z.string()),
  /** Further agents, each in a folder named for its slug. */
  colleagues: z.array(slugField).default([]),
  errorCodes: z.record(z.string(), z.string()).default({}),
  schema: schemaField,
});

const outcome = z.strictObject({
  status: z.enum(Status),
  queue: slugField.optional(),
  code: z.string().optional(),
  writes: z.array(z.string()).default([]),
});

export const samplesFile = z.array(
  z.strictObject({
    title: titleField,
    data: z.record(z.string(), z.unknown()),
    /** Where the case comes to rest, on practice connections and with no model. */
    expect: outcome.extend({
      /** Words of its summary, its failure or its request. */
      says: z.string(),
    }),
    /** Where a model should bring it, if that differs. */
    expectOfModel: outcome.optional(),
  }),
);

export const practiceFile = z.strictObject({
  seeds: practiceSeeds,
  faults: z
    .array(
      z.strictObject({
        kind: practiceKind,
        whenContains: z.string(),
        fault: z.enum(["outage", "rate_limit", "lost_reply"]),
      }),
    )
    .default([]),
});

/** In a template, a connection's slug is its kind. */
export const agentSettings = z.object({ name: nameField, connections: z.array(practiceKind) });
