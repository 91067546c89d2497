import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { Problem } from "~/server/platform/errors";
import { timeField } from "~/server/platform/fields";
import type { Prisma } from "~/server/platform/generated/client";
import { expiryOf } from "./evidence-store";
import { toTroubleView, troubleView } from "./evidence-trouble";

export const evidenceView = z.object({
  id: z.string(),
  runId: z.string(),
  trouble: troubleView,
  capturedAt: timeField,
  expiresAt: timeField,
  /** The page's HTML. It is the portal's, so show it only as text. */
  dom: z.string().nullable(),
  console: z.string().nullable(),
  /** `status` is 0 where there was no answer, and `failure` then says why. */
  requests: z.array(
    z.object({
      method: z.string(),
      url: z.string(),
      status: z.number(),
      ms: z.number(),
      failure: z.string().optional(),
    }),
  ),
});

/** A PNG. Null where the page did not answer, so that its secrets could not be covered. */
export const screenshotView = z.object({ base64: z.string().nullable() });

const harEntry = z.object({
  time: z.number(),
  request: z.object({ method: z.string(), url: z.string() }),
  response: z.object({ status: z.number(), _failureText: z.string().optional() }),
});
const harSchema = z.object({ log: z.object({ entries: z.array(harEntry) }) });

const textOf = (bytes: Uint8Array | null): string | null => bytes && Buffer.from(bytes).toString();

export async function findEvidence<Omitted extends Prisma.EvidenceOmit>(
  { db, caller }: Scope,
  id: string,
  omit: Omitted,
) {
  const row = await db.evidence.findFirst({ where: { id, workspaceId: caller.workspaceId }, omit });
  if (!row) throw new Problem("not_found", "There is no such evidence. It may have expired.");
  return row;
}

export async function getEvidence(scope: Scope, id: string): Promise<z.input<typeof evidenceView>> {
  const row = await findEvidence(scope, id, { screenshot: true, trace: true } as const);
  const entries = row.har ? harSchema.parse(JSON.parse(textOf(row.har) ?? "")).log.entries : [];
  return {
    id,
    runId: row.runId,
    trouble: toTroubleView(JSON.parse(row.trouble)),
    capturedAt: row.createdAt,
    expiresAt: expiryOf(row.createdAt, scope.settings),
    dom: textOf(row.dom),
    console: textOf(row.console),
    requests: entries.map(({ request, response: { status, _failureText }, time }) => ({
      ...request,
      status,
      ms: time,
      failure: _failureText,
    })),
  };
}

export async function getScreenshot(scope: Scope, id: string): Promise<z.input<typeof screenshotView>> {
  const { screenshot } = await findEvidence(scope, id, { dom: true, console: true, har: true, trace: true } as const);
  return { base64: screenshot && Buffer.from(screenshot).toString("base64") };
}
