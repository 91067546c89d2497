import type { ServiceErrorKind } from "./service-error";

// For a service that is worked step by step, as a web portal is. What a step writes shows only once it has begun.

/** What went wrong, as far as the connector could observe it. */
export interface Trouble {
  category: string;
  /** `OTHER` where none fits. */
  subType: string;
  /** False where the signs disagreed. */
  confident: boolean;
  /** A whole sentence. */
  message: string;
}

export interface Recovered {
  /** Its name among the agent's switches. */
  recovery: string;
  trouble: Trouble;
  /** What was done, as a sentence. */
  text: string;
  worked: boolean;
}

export interface Artefact {
  kind: "screenshot" | "dom" | "console" | "har" | "trace";
  /** With every secret masked. */
  bytes: Uint8Array;
}

export interface Question {
  kind: "question" | "corrected_input";
  title: string;
  description: string;
  options?: string[];
  /** The answer is a one-time code, and is shown nowhere. */
  secret?: boolean;
  /** The values to correct, by field. */
  input?: Record<string, unknown>;
}

export type StepEnd =
  /** With `ok` false it goes back to the performer as a refusal. `shown` is a file of the case. */
  | {
      is: "result";
      ok: boolean;
      data: unknown;
      note?: string;
      trouble?: Trouble;
      shown?: { file: string; mediaType: string; size: number };
    }
  /** A request is held, and is `input` for the connector's `submit`. Without `own`, the step's own action is still to come. */
  | { is: "held"; input: unknown; own: boolean }
  | { is: "ask"; question: Question; trouble: Trouble }
  /** The host retries it, or fails the run, as for any connection. */
  | {
      is: "fault";
      kind: Exclude<ServiceErrorKind, "refused">;
      trouble: Trouble;
      status?: number;
      retryAfterSeconds?: number;
    }
  /** The run fails. With `notify`, the team gets a notice as well. */
  | {
      is: "failed";
      code: "invalid_input" | "precondition_failed" | "assertion_failed" | "routine_error";
      trouble: Trouble;
      notify?: boolean;
    }
  /** Every browser is in use. */
  | { is: "busy" };

export type StepReport = StepEnd & { recovered?: Recovered[] };

/** One stretch of a run on one worker. What is opened for it is closed when it ends. */
export interface Stay {
  atEnd(close: () => Promise<void>): void;
}

/** What the host adds to a link for one step of a run. */
export interface Visit {
  connectionId: string;
  stay: Stay;
  performer: "model" | "routine";
  /** In a dry run nothing may be changed, credentials included. */
  rehearsing: boolean;
  /** The agent's limit on one step. The host cuts the step short then, and has no report of it. */
  limitSeconds: number;
  /** JSON. It is stored, encrypted, in the same commit as the step's outcome. */
  checkpoint: string | undefined;
  /** What became of the writes that this step's own action caused. The journal says so, and outranks the checkpoint. */
  submitted?: "applied" | "refused";
  /** The host is about to send the request that this step reported, and only needs it to be held. */
  holding: boolean;
  /** The step has been called before, and ended at a request that was held. */
  resumed: boolean;
  /** A person's answer to the question that this step last asked. */
  answer?: { decision: string; by: string; text?: string; secret?: string; input?: unknown };
  /** What earlier runs have taught about this step: its ceiling, a locator with this step's own row, and what it is for. */
  lessons: { seconds?: number; target?: unknown; description?: string };
  /**
   * A new ceiling, or a locator that worked. It is stored with the step's outcome if it is fit for other cases.
   * `address` is of the locator's page, since a write has moved the checkpoint on by then.
   */
  learn(lesson: { seconds: number } | { target: unknown; address?: string }): void;
  /**
   * One question to the agent's model, at the run's cost. `facts` are marked as untrusted, and `answer` is the JSON
   * Schema of an object. Undefined with no key, no budget or no reply.
   */
  askModel(question: {
    system: string;
    facts: unknown;
    answer: Record<string, unknown>;
    signal: AbortSignal;
  }): Promise<{ answer: unknown } | undefined>;
  /** Whether the agent has this recovery switched on. */
  allows(recovery: string): boolean;
}
