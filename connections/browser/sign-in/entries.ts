import { credentialsToTry } from "../account/pending";
import type { Signs } from "../page/signs";
import { trouble } from "../recovery/troubles";
import { awaitMailedCode } from "./mailed-code";
import { fingerprintOf } from "./record";
import type { Entries } from "./send-form";
import { type Need, type SignedIn, type Signing, stopped } from "./signing";
import { refusal, type Stage } from "./verdict";

interface Chosen {
  entries: Entries;
  /** Of stored credentials that are among them, which are barred if the portal refuses them. */
  fingerprint?: string;
  fromPerson?: boolean;
}

const NOTHING_STORED = refusal("OTHER", "The portal asks to sign in. Enter the connection's user name and password.");
const TEXTED = /\b(sms|text(ed)?( message)?|phone|mobile)\b/i;
const MAILED = /\b(e-?mail(ed)?|inbox)\b|\S@\S/i;
const FROM_APP = /authenticator|authentication app/i;

/** Where a code comes from: as the page says, or else from what the connection has. */
export function sourceOfCode(text: string, has: { app: boolean; mail: boolean }): "app" | "mail" | "person" {
  if (has.app && FROM_APP.test(text)) return "app";
  if (MAILED.test(text) && (has.mail || !TEXTED.test(text))) return has.mail ? "mail" : "person";
  if (TEXTED.test(text) || FROM_APP.test(text)) return "person";
  return has.app ? "app" : has.mail ? "mail" : "person";
}

function takeGiven(signing: Signing, need: Need): string | undefined {
  const { given } = signing;
  if (given?.need !== need) return undefined;
  signing.given = undefined;
  return given.text;
}

async function chooseCode(signing: Signing, { signIn: form }: Signs): Promise<Chosen | SignedIn> {
  const { session, turn, isTest = false } = signing;
  const [{ config }, secret] = [session.link, await credentialsToTry(session.link)];
  const given = takeGiven(signing, "code");
  if (given !== undefined) return { entries: { code: given.replace(/[\s-]/g, "") }, fromPerson: true };
  const has = { app: secret.authenticator !== undefined, mail: config.mailedCode !== undefined };
  const source = sourceOfCode(form?.lines.join(" ") ?? "", has);
  if (source === "mail") {
    const code = await awaitMailedCode(session, signing.earlierMail);
    const message = `No mail with a sign-in code came from ${config.mailedCode?.from}.`;
    return code ? { entries: { code } } : stopped(trouble("SERVICE_UNAVAILABLE", "OTHER", message));
  }
  if (source === "person" || !secret.authenticator) return { is: "needs", need: "code" };
  const fingerprint = fingerprintOf(secret.authenticator);
  const bar = await turn.barOn(fingerprint, isTest);
  signing.sent.authenticator = secret.authenticator;
  return bar ? stopped(bar) : { entries: { code: await turn.code(secret.authenticator) }, fingerprint };
}

/** What to type in the form that is showing. It is called with the turn in hand. */
export async function chooseEntries(signing: Signing, stage: Stage, signs: Signs): Promise<Chosen | SignedIn> {
  const { session, turn, isTest = false } = signing;
  const { signIn: form } = signs;
  if (stage === "code") return chooseCode(signing, signs);

  // A person may have corrected them while this waited for its turn.
  const { username, password, authenticator } = await credentialsToTry(session.link);
  const fingerprint = fingerprintOf(username, password);
  if (stage !== "captcha") {
    if (password === undefined || (form?.user && username === undefined)) return stopped(NOTHING_STORED);
    const bar = (await turn.barOn(fingerprint, isTest)) ?? (await turn.barOn(fingerprintOf(authenticator), isTest));
    if (bar) return stopped(bar);
  }
  const captcha = form?.captcha && takeGiven(signing, "picture");
  if (form?.captcha && captcha === undefined) return { is: "needs", need: form.captcha };
  if (stage === "captcha") return { entries: { captcha } };

  const entries = { user: form?.user ? username : undefined, captcha };
  if (stage === "user") return { entries };
  const code = form?.codes && authenticator ? await turn.code(authenticator) : undefined;
  signing.sent = { password, authenticator: code && authenticator };
  return { entries: { ...entries, password, code }, fingerprint };
}
