/*
 * Changing a credential, so that it is changed once and never lost
 *
 *   1. The new value is stored as pending, beside the old.
 *   2. It is submitted, by the one run that holds the connection's turn to change its secret.
 *   3. In that same turn it is promoted if the portal took it, or dropped if the portal plainly refused it.
 *
 * After a crash or a lost reply both values stay, and the next sign-in finds out which holds (pending.ts).
 */
import { errors } from "playwright-core";
import { brief } from "../../kit";
import type { BrowserSecret } from "../config";
import type { Attempt, Remedied } from "../recovery/attempt";
import { type PageTrouble, trouble } from "../recovery/troubles";
import { type AccountForm, withAccountForm } from "./account-form";
import { type Answer, judgeAnswer, type Verdict } from "./judge-answer";
import type { AccountPage } from "./look-at-account";
import { isAccountDemand } from "./recognise";
import { type Credential, FIELDS, promoted } from "./stored-secret";

/** A demand so soon after a change is from a page or a session that has not heard of it. */
const LATELY_MS = 10 * 60_000;
const MOST_ROUNDS = 3;

export interface Proposal {
  value: string;
  page: AccountPage;
  /** Resolves with the page that answers it. */
  submit(secret: BrowserSecret): Promise<AccountPage | undefined>;
}

export interface Change {
  credential: Credential;
  /** "change the password". */
  task: string;
  /** For the timeline. */
  done: string;
  /** Gets to the form and chooses the value. It changes nothing. A text says why it cannot. */
  propose(form: AccountForm, secret: BrowserSecret): Promise<Proposal | string>;
  stillAsks(page: AccountPage): boolean;
}

interface Work {
  attempt: Attempt;
  seen: PageTrouble;
  form: AccountForm;
  change: Change;
}

const isSame = (one: PageTrouble, other?: PageTrouble): boolean =>
  one.category === other?.category && one.subType === other.subType;

function reopenedAs(seen: PageTrouble, left: PageTrouble | undefined): Answer["reopened"] {
  if (isSame(seen, left)) return "demands";
  return !left || left.usable || isAccountDemand(left) ? "works" : "unknown";
}

function isLately({ attempt, change }: Work, secret: BrowserSecret): boolean {
  return (
    attempt.link.now().getTime() - (secret[FIELDS[change.credential].setAt] ?? Number.NEGATIVE_INFINITY) < LATELY_MS
  );
}

function couldNot({ seen, change }: Pick<Work, "seen" | "change">, why: string): Remedied {
  const text = `Could not ${change.task}: ${why}`;
  const message = `The portal requires Casework to ${change.task}, and it could not: ${why} Do it in the portal, and enter the new credentials in this connection.`;
  return { is: "led_to", text, trouble: { ...seen, message } };
}

/** A session that began before the change may go on making the demand, so it is ended. */
async function goOn({ attempt, form, seen }: Work, text: string, left: PageTrouble | undefined): Promise<Remedied> {
  const { session } = attempt;
  await form.leave();
  if (isSame(seen, left)) await session.context.clearCookies();
  session.signedIn = !isSame(seen, left) && left?.category !== "LOGGED_OUT";
  return { is: "tried", text };
}

/** Undefined if another run has taken the pending value over. */
async function submitOnce(work: Work, proposal: Proposal, isOwn: boolean): Promise<Remedied | undefined> {
  const { attempt, seen, form, change } = work;
  const { pending } = FIELDS[change.credential];
  const outcomes: { verdict: Verdict; left?: PageTrouble }[] = [];
  await attempt.link.renewSecret(
    (secret) => secret[pending] === proposal.value,
    async (secret) => {
      const after = await proposal.submit(secret);
      const left = after && (await form.reopen());
      const reopened = reopenedAs(seen, left);
      const stillAsks = after !== undefined && change.stillAsks(after);
      const verdict = judgeAnswer({ before: proposal.page, after, stillAsks, reopened });
      outcomes.push({ verdict, left });
      if (verdict.is === "changed") return promoted(secret, change.credential, attempt.link.now());
      // One that an earlier try left may be refused for the very reason that it is in force.
      return verdict.is === "refused" && isOwn ? { ...secret, [pending]: undefined } : secret;
    },
  );
  const [outcome] = outcomes;
  if (!outcome) return undefined;
  const { verdict, left } = outcome;
  if (verdict.is === "changed") return goOn(work, change.done, left);
  if (verdict.is === "refused")
    return couldNot(work, `the portal refused it.${verdict.words && ` It says: “${brief(verdict.words, 200)}”`}`);
  const text = `Tried to ${change.task}, and the portal did not confirm it. The next sign-in finds out.`;
  const message = `It did not confirm the attempt to ${change.task}. The old and the new are both kept.`;
  return { is: "led_to", text, trouble: trouble("SERVICE_UNAVAILABLE", "OTHER", message) };
}

async function changeOnce(work: Work): Promise<Remedied | undefined> {
  const { attempt, seen, form, change } = work;
  const { pending } = FIELDS[change.credential];
  // This waits for a run that is submitting one just now.
  const before = await attempt.link.renewSecret(
    (secret) => secret[pending] !== undefined,
    async (secret) => secret,
  );
  if (isLately(work, before) || before[pending] !== undefined) {
    const left = await form.reopen();
    if (isLately(work, before) || !isSame(seen, left))
      return goOn(work, `Went on, since another try had been made to ${change.task}.`, left);
  }
  const proposal = await change.propose(form, before);
  if (typeof proposal === "string") return couldNot(work, proposal);
  attempt.link.hide(proposal.value);
  const stored = await attempt.link.renewSecret(
    (secret) => secret[pending] === before[pending] && !isLately(work, secret),
    async (secret) => ({ ...secret, [pending]: proposal.value }),
  );
  if (stored[pending] !== proposal.value) return undefined;
  return submitOnce(work, proposal, before[pending] !== proposal.value);
}

export async function changeCredential(attempt: Attempt, seen: PageTrouble, change: Change): Promise<Remedied> {
  if (attempt.link.visit.rehearsing) {
    const message = `The portal requires Casework to ${change.task}. A real run would, and a dry run never does.`;
    return { is: "led_to", text: "", trouble: { ...seen, message } };
  }
  return withAccountForm(attempt, async (form) => {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const remedied = await changeOnce({ attempt, seen, form, change }).catch((error: unknown) => {
        if (!(error instanceof errors.TimeoutError)) throw error;
        return couldNot({ seen, change }, "its form did not take what was entered.");
      });
      if (remedied) return remedied;
    }
    const message = `Other runs were trying to ${change.task}.`;
    return { is: "led_to", text: "", trouble: trouble("SERVICE_UNAVAILABLE", "OTHER", message) };
  });
}
