import type { z } from "zod";
import type { Link, VisitLink } from "./link";
import type { Notifier } from "./notifier";
import type { OAuth } from "./oauth";
import type { Source } from "./source";
import type { Artefact, StepReport } from "./visit";

interface ActionBase<Config, Input> {
  /** The model sees `<slug>_<name>`. */
  name: string;
  /** Written for the model. */
  description: string;
  /** Must be an object. */
  input: z.ZodType<Input>;
  /** What the model is shown, for an action whose schema came from the service as JSON Schema. */
  inputSchema?: Record<string, unknown>;
  /**
   * The arguments in their one true spelling, which rules, approvals and the ledger go by. Applying it
   * twice changes nothing more. Throws a `refused` ServiceError for arguments that cannot be used.
   */
  canonical?(input: Input, config: Config): Input;
  /** For people, as an order: "Refund $19.99 on order 1042". `service` is the connection's name. */
  sentence(input: Input, service: string): string;
}

export interface ReadAction<Config, Secret, Input> extends ActionBase<Config, Input> {
  nature: "read";
  /** Resolves with JSON for the model. */
  read(link: Link<Config, Secret>, input: Input): Promise<unknown>;
}

/**
 * One step in a portal. It writes nothing itself: a request that would is held and reported, and the host takes that
 * through the rules and the ledger as a call of the connector's `submit`. The step is then called again, to go on.
 */
export interface StepAction<Config, Secret, Input> extends ActionBase<Config, Input> {
  nature: "read";
  /** Whether it leaves the page as it is, loads another, or acts on it. */
  does: "look" | "open" | "act";
  /** It masks its own report. */
  step(link: VisitLink<Config, Secret>, input: Input): Promise<StepReport>;
}

/** What the ledger knows of one write. */
export interface Write<Input> {
  input: Input;
  /** The same on every attempt: the idempotency key, and the mark to leave in what is written. */
  key: string;
  /** When it was first sent. Left out for a look-up before sending, which can go only by the reference. */
  sentAt?: Date;
  /** What `prepare` returned. */
  memo?: unknown;
  /** It is being sent again, and an earlier try may have happened. */
  inDoubt?: boolean;
}

/** What a look-up says about one write. A look-up that fails throws, and is never a miss. */
export type Finding =
  /** This very write is there. `result` stands in for the reply. */
  | { kind: "found"; result: unknown }
  /** Nothing is there. It is `conclusive` only if the look-up is consistent and every page was read. */
  | { kind: "miss"; conclusive: boolean }
  /** Something like it is there, but one of the other writes accounts for it. */
  | { kind: "explained" }
  /** The service is still working on it. */
  | { kind: "not_yet" }
  | { kind: "cannot_tell"; why: string };

/** How to learn whether one write happened. */
export interface Lookup<Config, Secret, Input> {
  /** Equal for writes that this look-up could take for one another. Left out where a hit carries the write's key. */
  confusableBy?: string;
  /** How long a request that got no reply may still land. */
  settleSeconds: number;
  /** `others` are the writes with the same `confusableBy` that did or may have happened. */
  find(link: Link<Config, Secret>, write: Write<Input>, others: Write<Input>[]): Promise<Finding>;
}

/** How one write is kept from happening twice. With neither `lookup` nor `resendSeconds`, a lost reply goes to a person. */
export interface Safety<Config, Secret, Input> {
  /** What it writes to: the recipient, the payment, the sheet, the path. */
  target: string;
  /** The order or invoice number that identifies the write across cases. */
  reference?: string;
  /** For an action with `sameAs`: its arguments as that action would take them. */
  plainInput?: unknown;
  /** For how long the service ignores a repeat that carries the same key. */
  resendSeconds?: number;
  lookup?: Lookup<Config, Secret, Input>;
  /** Tells a person where to see whether it happened. */
  whereToLook: string;
}

export interface WriteAction<Config, Secret, Input> extends ActionBase<Config, Input> {
  /** A `repeatable` write, such as setting a value, does no harm when sent twice. */
  nature: "write" | "repeatable";
  /** The plainer action that can make the very same write. The ledger counts the two as one. */
  sameAs?: string;
  /** No performer is offered it. It is what a step's held request becomes. */
  held?: boolean;
  /** The editor starts such an action off with a rule that asks. */
  movesMoney?: boolean;
  /**
   * Finishes what `canonical` began, where only the service knows that two spellings are one: a channel's
   * name and its id. It may read. The ledger, and everything below, get the arguments that it returns.
   */
  pinDown?(link: Link<Config, Secret>, input: Input): Promise<Input>;
  safety(input: Input, config: Config): Safety<Config, Secret, Input>;
  /** A better sentence, for which it may read: "Refund ¥500 to Aiko T." If it fails, `sentence` is used. */
  describe?(link: Link<Config, Secret>, input: Input): Promise<string>;
  /** Reads what must be in the ledger before the first send, such as an id to create it under. It changes nothing outside. */
  prepare?(link: Link<Config, Secret>, input: Input): Promise<unknown>;
  /** Makes at most one request that writes. Resolves with JSON for the model. */
  send(link: Link<Config, Secret>, write: Write<Input>): Promise<unknown>;
}

export type Action<Config = unknown, Secret = unknown, Input = unknown> =
  ReadAction<Config, Secret, Input> | StepAction<Config, Secret, Input> | WriteAction<Config, Secret, Input>;

export interface Connector<Config = unknown, Secret = unknown> {
  kind: string;
  name: string;
  description: string;
  /** Short steps for getting the credentials, each a line of Markdown. */
  setUp: string[];
  /**
   * The form is drawn from this and from `secret`. In a field's meta, `prominent` keeps an optional one out of
   * "More settings", `writeOnly` masks it, `readOnly` hides it, and `contentMediaType` gives it several lines.
   */
  config: z.ZodType<Config>;
  /** Parses `{}` where none is needed. */
  secret: z.ZodType<Secret>;
  /** The texts, in a secret or made from it, that must never be shown. */
  secretTexts(secret: Secret): string[];
  /** For a service whose credentials Casework changes by itself. */
  ownChanges?: {
    /** What a renewal did, if people should be told: "Changed the account's password". */
    describe(before: Secret, after: Secret): string | undefined;
    /** What to store when a person edits the secret. `stored` is empty if the edit also moves the connection. */
    afterEdit(stored: Secret, edited: Secret): Secret;
  };
  actions: Action<Config, Secret, unknown>[];
  oauth?: OAuth<Config, Secret>;
  /** For a service through which Casework can tell its team of requests and failures. */
  notifier?: Notifier<Config, Secret>;
  /** What a trigger can watch for new cases. */
  sources?: Source<Config, Secret>[];
  /** For actions that only the service can list. Testing the connection loads the list, and the host stores it. */
  catalog?: {
    /** Resolves with JSON, or with null where the connection has nothing to load. */
    load(link: Link<Config, Secret>): Promise<unknown>;
    actions(catalog: unknown, config: Config): Action<Config, Secret, unknown>[];
  };
  /** The failures of an optional connection go to the agent. They hold no queue and fail no run. */
  isOptional?(config: Config): boolean;
  /** A harmless call that shows whether the connection works. Resolves with what it showed, as a sentence. */
  test(link: Link<Config, Secret>): Promise<string>;
  /** What can be captured of a visit whose step has just failed or asked. Empty if it had no page open. */
  evidence?(link: VisitLink<Config, Secret>, problem: string): Promise<Artefact[]>;
  /** What an agent version can name and have looked up before its runs begin. */
  resource?: {
    /** "path", "sheet", "channel". */
    noun: string;
    exists(link: Link<Config, Secret>, name: string): Promise<boolean>;
  };
}
