import { z } from "zod";

const failureClasses = [
  "transient",
  "indeterminate",
  "permission",
  "precondition",
  "input",
  "limit",
  "logic",
  "business",
  "integrity",
] as const;

export type FailureClass = (typeof failureClasses)[number];

const WHEN_BACK = "When the service is working again, retry. The run goes on from the step that failed.";
const RAISE_LIMIT =
  "Read the timeline to see where the effort went. Then retry, raising the agent's limit if it is too low.";

const MEND_ROUTINE = "Mend the routine, accept its repair or switch it off, then retry.";

/** Every code that the host itself gives. Business codes belong to the workspace. */
export const hostCodes = {
  network: { class: "transient", nextStep: WHEN_BACK },
  rate_limited: { class: "transient", nextStep: WHEN_BACK },
  unavailable: { class: "transient", nextStep: WHEN_BACK },
  retries_exhausted: { class: "transient", nextStep: WHEN_BACK },
  outcome_unknown: {
    class: "indeterminate",
    nextStep: "Look in the service, then say in the inbox whether the write happened.",
  },
  connection_unresolved: { class: "permission", nextStep: "Enter working credentials, then retry." },
  permission_denied: {
    class: "permission",
    nextStep: "Give the connection the access that it was refused, then retry.",
  },
  precondition_failed: {
    class: "precondition",
    nextStep: "Create or share what is missing, or name the right one in the agent, then retry.",
  },
  invalid_input: { class: "input", nextStep: "Correct the case or the agent's settings, then retry." },
  content_too_large: {
    class: "input",
    nextStep: "Make the case smaller, or have the AOP work in smaller pieces, then retry.",
  },
  budget_exceeded: { class: "limit", nextStep: RAISE_LIMIT },
  timed_out: { class: "limit", nextStep: RAISE_LIMIT },
  too_many_steps: { class: "limit", nextStep: RAISE_LIMIT },
  loop_detected: { class: "limit", nextStep: "Say in the AOP what to do when this call does not help, then retry." },
  too_many_rejections: {
    class: "limit",
    nextStep: "Say in the AOP what a rejection means, or finish the case by hand.",
  },
  request_expired: { class: "limit", nextStep: "Retry when someone can answer. The run asks again." },
  unresolved: { class: "logic", nextStep: "Say in the AOP when to complete, fail or postpone the case, then retry." },
  model_refused: { class: "logic", nextStep: "Work this case by hand, or reword the case or the AOP and retry." },
  assertion_failed: { class: "logic", nextStep: MEND_ROUTINE },
  routine_error: { class: "logic", nextStep: MEND_ROUTINE },
  journal_corrupt: {
    class: "integrity",
    nextStep: "Tell whoever runs the database. A retry starts over, and repeats no write.",
  },
  crash_loop: { class: "integrity", nextStep: "Ask whoever runs Casework to read the worker's log before you retry." },
} as const satisfies Record<string, { class: FailureClass; nextStep: string }>;

export type HostCode = keyof typeof hostCodes;

const evidenceSchema = z.object({
  status: z.number().optional(),
  /** What the service or the model said, cut to a readable length. */
  detail: z.string().optional(),
  /** The hold subject that it came from. */
  subject: z.string().optional(),
});

export const failureSchema = z.object({
  class: z.enum(failureClasses),
  code: z.string(),
  /** Narrows the code, where that has more to say: for `retries_exhausted`, the code of the last attempt. */
  subType: z.string().optional(),
  message: z.string(),
  /** What the run was doing, as a sentence. */
  step: z.string().optional(),
  evidence: evidenceSchema.optional(),
});

export type Evidence = z.infer<typeof evidenceSchema>;
export type Failure = z.infer<typeof failureSchema>;

export function failure(code: HostCode, message: string, evidence?: Evidence): Failure {
  return { class: hostCodes[code].class, code, message, evidence };
}

export function budgetSpent(): Failure {
  return failure("budget_exceeded", "The workspace has spent its monthly model budget. It can be raised in Settings.");
}

export function isHostCode(code: string): code is HostCode {
  return Object.hasOwn(hostCodes, code);
}

export function nextStepFor({ class: kind, code }: Failure): string {
  if (kind !== "business" && isHostCode(code)) return hostCodes[code].nextStep;
  return "The agent gave this case up. Put right what it names, then retry.";
}

/** Something that runs depend on: the model account, a connection, a named resource. */
export interface Dependency {
  /** Its key among the holds. */
  subject: string;
  name: string;
}

const FAULT_CODES = {
  network: "network",
  rate_limited: "rate_limited",
  unavailable: "unavailable",
  quota: "rate_limited",
  auth: "connection_unresolved",
  permission: "permission_denied",
  forbidden_host: "permission_denied",
  missing: "precondition_failed",
  invalid: "invalid_input",
  too_large: "content_too_large",
  declined: "model_refused",
} as const satisfies Record<string, HostCode>;

/** What went wrong with one outside call, before the host has decided what follows. */
export interface Fault {
  kind: keyof typeof FAULT_CODES;
  from: Dependency;
  /** A whole sentence. */
  message: string;
  status?: number;
  detail?: string;
  retryAfterSeconds?: number;
  subType?: string;
}

export function classify({ kind, from, message, status, detail, subType }: Fault): Failure {
  return { ...failure(FAULT_CODES[kind], message, { status, detail, subject: from.subject }), subType };
}

/** Whether the same call may work in a moment. A spent quota will not, so it is held instead. */
export function isPassing(fault: Fault): boolean {
  return fault.kind !== "quota" && hostCodes[FAULT_CODES[fault.kind]].class === "transient";
}
