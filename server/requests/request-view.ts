import { z } from "zod";
import { type Caller, hasRole } from "~/server/access/scope";
import { verdicts } from "~/server/effects/take-verdict";
import { timeField } from "~/server/platform/fields";
import type { Prisma } from "~/server/platform/generated/client";
import { RequestKind, RequestStatus } from "~/server/platform/generated/enums";

export const DECISIONS = {
  approval: ["approve", "reject"],
  question: ["answer"],
  unknown_outcome: verdicts,
  corrected_input: ["correct", "reject"],
} as const satisfies Record<RequestKind, readonly string[]>;

export const requestView = z.object({
  id: z.string(),
  caseId: z.string(),
  caseTitle: z.string(),
  runId: z.string(),
  agentName: z.string(),
  kind: z.enum(RequestKind),
  status: z.enum(RequestStatus),
  title: z.string(),
  /** Why it is asked. Markdown, which may come from the model. */
  description: z.string(),
  tool: z.string().nullable(),
  /** The call's final arguments, or what is to be corrected: the case's data, or with `tool` a portal's values by label. */
  input: z.unknown(),
  context: z.object({
    /** A question's likely answers. */
    options: z.array(z.string()).optional(),
    /** An earlier write of the case, to compare this one with. */
    earlier: z
      .object({ sentence: z.string(), input: z.unknown().optional(), at: z.string(), status: z.string() })
      .optional(),
    whereToLook: z.string().optional(),
    sentAt: z.string().optional(),
    /** The error code that asked for corrected input. */
    code: z.string().optional(),
    /** The id of what was captured of the portal's page, where a browser step asked. */
    evidence: z.string().optional(),
  }),
  decisions: z.array(z.string()),
  mayAnswer: z.boolean(),
  /** User ids. With none, any operator may answer. */
  assignees: z.array(z.string()),
  deadline: timeField.nullable(),
  /** `reject`, `escalate` or `fail`. */
  onDeadline: z.string().nullable(),
  reminders: z.number(),
  escalatedAt: timeField.nullable(),
  decision: z.string().nullable(),
  comment: z.string().nullable(),
  text: z.string().nullable(),
  correctedInput: z.unknown(),
  closedBy: z.string().nullable(),
  closedAt: timeField.nullable(),
  createdAt: timeField,
});

export const withCaseAndAgent = {
  case: { select: { title: true } },
  run: { select: { version: { select: { agent: { select: { name: true } } } } } },
} as const;

export function mayAnswer(caller: Caller, { assignees }: { assignees: string[] }): boolean {
  if (caller.via === "mcp" && !caller.mayAnswer) return false;
  if (hasRole(caller, "admin")) return true;
  return hasRole(caller, "operator") && (assignees.length === 0 || assignees.includes(caller.userId ?? ""));
}

export function toRequestView(
  request: Prisma.RequestGetPayload<{ include: typeof withCaseAndAgent }>,
  caller: Caller,
): z.input<typeof requestView> {
  return {
    ...request,
    caseTitle: request.case.title,
    agentName: request.run.version.agent.name,
    input: JSON.parse(request.input ?? "null"),
    correctedInput: JSON.parse(request.correctedInput ?? "null"),
    context: JSON.parse(request.context),
    decisions: [...DECISIONS[request.kind]],
    mayAnswer: request.status === "open" && mayAnswer(caller, request),
  };
}
