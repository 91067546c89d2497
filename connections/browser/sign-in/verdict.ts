import { brief } from "../../kit";
import { asksForAccount, isBare, isSignInForm } from "../page/classify-sign-in";
import type { Signs } from "../page/signs";
import { type PageTrouble, type SubTypeOf, trouble } from "../recovery/troubles";

// Pure: what a page asks for in the course of signing in, and what it has made of the last thing that was sent.

export type Stage = "user" | "password" | "code" | "captcha";

const LOCKED =
  /(account|user|login) (is|has been|was) (now |temporarily )?(locked|suspended|disabled|blocked|deactivated)|account (locked|suspended|disabled)|too many (\w+ ){0,2}(attempts|tries)/i;
const DENIED =
  /access (is )?denied|not (authori[sz]ed|permitted|allowed)|(not|n['’]t) have (access|permission)|no access/i;
const WRONG =
  /incorrect|invalid|wrong|failed|unknown|(not|n['’]t) (match|recogni[sz]e|valid|correct|right|find|found|accepted)|code (has )?expired/i;
const CAPTCHA = /captcha|characters|picture|image/i;
const TELLS_OF_CODE = /code|verif|two.?(factor|step)|authenticat|one.?time/i;

export function refusal(subType: SubTypeOf<"AUTHENTICATION">, what: string, words?: string): PageTrouble {
  return trouble("AUTHENTICATION", subType, words ? `${what} It says: “${brief(words, 200)}”` : what);
}

/** Once signing in has begun, a page need not say again what it is for. */
export function stageOf(signs: Signs, begun: boolean): Stage | undefined {
  const { signIn: form } = signs;
  if (!form) return undefined;
  const isNext = begun && !form.offersSignOut && !form.besideContent && form.passwords > 0 && asksForAccount(form);
  if (isSignInForm(signs) || isNext) return form.passwords > 0 ? "password" : "user";
  if (form.passwords + form.newPasswords + form.others > 0 || (form.besideContent && !form.inDialog)) return undefined;
  const isTitled = form.headings.some((each) => TELLS_OF_CODE.test(each));
  const isAlone = form.inDialog || (isBare(signs) && !form.offersSignOut);
  if (begun && form.codes > 0 && (isTitled || isAlone)) return "code";
  return form.captcha && isAlone ? "captcha" : undefined;
}

/** The portal's objection to what was sent at `stage`. Only words that are new count: a form may warn of locking. */
export function objectionTo(stage: Stage, before: Signs, after: Signs): PageTrouble | "captcha" | undefined {
  const next = stageOf(after, true);
  if (!next && !isBare(after)) return undefined;
  const lines = after.signIn?.lines.filter((line) => !before.signIn?.lines.includes(line)) ?? [];
  const saying = (words: RegExp): string | undefined => lines.find((line) => words.test(line));
  const isIn = !next && after.signIn?.offersSignOut;
  const hasMovedOn = next !== undefined && next !== stage && next !== "user" && stage !== "code";
  if (hasMovedOn || isIn) return undefined;

  const [locked, denied, wrong] = [saying(LOCKED), saying(DENIED), saying(WRONG)];
  if (locked || after.status === 423) return refusal("LOCKED", "The portal has locked the account.", locked);
  if (denied && next) return refusal("ACCESS_DENIED", "The portal denies the account access.", denied);
  // A page with no form may be the first one inside, where “2 failed” is about something else.
  if (!wrong || (!next && !/password|credentials|\bcode\b/i.test(wrong))) return undefined;
  if (before.signIn?.captcha && CAPTCHA.test(wrong) && !/password/i.test(wrong)) return "captcha";
  if (stage === "code") return refusal("CODE_REJECTED", "The portal rejected the one-time code.", wrong);
  return refusal("BAD_CREDENTIALS", "The portal rejected the user name or password.", wrong);
}

/** The password was accepted, and the portal wants something done to the account (account/). */
export const isAboutAccount = (seen?: PageTrouble): boolean =>
  seen?.category === "PASSWORD_UPDATE_REQUIRED" || seen?.subType === "TWO_FACTOR_SETUP_REQUIRED";

export function isDenied(signs: Signs): boolean {
  return isBare(signs) && (signs.status === 403 || DENIED.test(signs.shown?.headline ?? ""));
}

export const SILENT_FAILURE = refusal("SILENT_FAILURE", "Signing in did not work, and the portal did not say why.");
