import type { Scope } from "~/server/access/scope";
import { askOnce, payingAccount } from "~/server/performers/model/ask-once";
import type { ModelId } from "~/server/performers/model/models";
import { Problem } from "~/server/platform/errors";
import { secondQuestion } from "./prompt";
import { type Fix, readFix, type Subject } from "./read-fix";

/** For both tries together. */
const TIME_LIMIT_MS = 300_000;

const CUT_OFF = { problem: "The reply was cut off before its end." };

/** Asks the draft's model, and once more if its reply cannot be used. */
export async function askForFix(
  scope: Scope,
  subject: Subject,
  { model, system, question }: { model: ModelId; system: string; question: string },
): Promise<Fix & { usd: number }> {
  const { workspaceId } = scope.caller;
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  let usd = 0;

  async function ask(text: string): Promise<{ said: string; fix: ReturnType<typeof readFix> }> {
    const account = await payingAccount(scope, workspaceId);
    if ("problem" in account) throw new Problem("conflict", account.problem);
    const reply = await askOnce(scope, { workspaceId, account, model, system, text, signal });
    usd += reply.usd;
    if (reply.is === "aborted") throw new Problem("conflict", "The model took over five minutes. Try again.");
    if (reply.is === "fault") throw new Problem("conflict", reply.fault.message);
    const { stop_reason } = reply.message;
    if (stop_reason === "refusal")
      throw new Problem("conflict", "The model declined to propose a fix for this run. Edit the AOP yourself.");
    return { said: reply.text, fix: stop_reason === "end_turn" ? readFix(reply.text, subject) : CUT_OFF };
  }

  const first = await ask(question);
  const { fix } = "problem" in first.fix ? await ask(secondQuestion(question, first.said, first.fix.problem)) : first;
  if ("problem" in fix)
    throw new Problem("conflict", `The model tried twice, and gave no fix that can be used. ${fix.problem}`);
  return { ...fix, usd };
}
