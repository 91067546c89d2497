import { fingerprint } from "~/server/platform/fingerprint";
import type { Effect } from "./effect";

export interface Ledger {
  /** The effect that this very call has already sent, if any. */
  own: Effect | null;
  /** The effect that holds the write's identity, if any. */
  holder: Effect | null;
}

export interface Caller {
  runId: string;
  input: unknown;
  /** It has an attempt left, and the connection as it now stands makes a resend safe. */
  mayResend: boolean;
}

export type NextForWrite =
  | { do: "send"; effect: Effect | null }
  | { do: "report" | "report_duplicate" | "report_conflict" | "report_skipped"; effect: Effect }
  | { do: "doubt" | "reconcile" | "wait" | "ask"; effect: Effect };

/** What a call that wants to write does, given what the ledger holds. */
export function nextForWrite({ own, holder }: Ledger, caller: Caller, now: Date): NextForWrite {
  const effect = own && own.status !== "not_applied" ? own : holder;
  if (!effect) return { do: "send", effect: own };

  const isOwn = effect.id === own?.id;
  const sameArguments =
    isOwn || (effect.erasedInput ?? fingerprint(JSON.parse(effect.input))) === fingerprint(caller.input);
  // Only the run that sent a write settles it. Once that run has ended, a job does.
  const sentByThisRun = isOwn && effect.runId === caller.runId;

  switch (effect.status) {
    case "not_applied":
      return { do: "send", effect: own };
    case "refused":
      return isOwn ? { do: "report", effect } : { do: "send", effect: own };
    case "applied":
      if (isOwn) return { do: "report", effect };
      return { do: sameArguments ? "report_duplicate" : "report_conflict", effect };
    case "skipped":
      if (isOwn) return { do: "report_skipped", effect };
      // Of an erased write, too little is left to ask a person about.
      return { do: sameArguments && !effect.erasedInput ? "ask" : "report_conflict", effect };
    case "asked":
      return { do: "ask", effect };
    case "sent":
      // A run sees its own write as sent only after losing the worker that was waiting for the reply.
      return { do: sentByThisRun ? "doubt" : "wait", effect };
    case "unknown":
      if (!sentByThisRun) return { do: "wait", effect };
      if (effect.resendUntil && now < effect.resendUntil && caller.mayResend) return { do: "send", effect };
      return { do: effect.dueAt && now < effect.dueAt ? "wait" : "reconcile", effect };
  }
}
