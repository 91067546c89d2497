import { isOurs } from "../addresses";
import type { Signs } from "../page/signs";
import { type PageTrouble, trouble } from "../recovery/troubles";
import type { Exchange } from "../session/gate";
import { chooseEntries } from "./entries";
import { mailSoFar } from "./mailed-code";
import { answerTo, type Page } from "./pages";
import { sendForm, typeAccount, wipeCode } from "./send-form";
import { type SignedIn, type Signing, stopped } from "./signing";
import { isAboutAccount, objectionTo, refusal, type Stage, stageOf } from "./verdict";

const UNANSWERED = trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", "The portal did not answer the sign-in.");
const ELSEWHERE = refusal("OTHER", "The sign-in form leads outside the connection's hosts, so nothing was typed.");
const NOT_TYPED = trouble("SERVICE_UNAVAILABLE", "ELEMENT_TIMEOUT", "The sign-in form could not be filled in.");

/** The portal was in no state to look at what it was sent. With no reply, that cannot be known. */
function outageIn(exchanges: Exchange[]): PageTrouble | undefined {
  const { reply, error } = exchanges.find(({ request }) => request.method !== "GET") ?? {};
  const { status = 0 } = reply ?? {};
  if (error?.details.maybeApplied === false)
    return trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal ${error.message}.`);
  if (status < 500 && status !== 429) return undefined;
  return { ...trouble("SERVICE_UNAVAILABLE", "HTTP_ERROR", `The portal answered ${status} to the sign-in.`), status };
}

/** Fills in one form and sends it. Returns the page that follows, or how the sign-in ends. */
export async function passForm(signing: Signing, stage: Stage, before: Signs): Promise<Page | SignedIn> {
  const { session, turn, sending } = signing;
  const { link, gate } = session;
  const places = [before.url, before.signIn?.action ?? before.url].filter((each) => !each.startsWith("javascript:"));
  if (!places.every((each) => isOurs(new URL(each), link.config))) return stopped(ELSEWHERE);
  const chosen = await chooseEntries(signing, stage, before);
  if ("is" in chosen) return chosen;
  const { entries, fingerprint, fromPerson } = chosen;
  if (entries.code) link.hide(entries.code);
  sending.typed.push(...[entries.password, entries.code].filter((text) => text !== undefined));
  sending.inDialog = before.signIn?.inDialog === true;
  if (!(await typeAccount(session, entries))) return stopped(NOT_TYPED);
  if (stage !== "code") signing.earlierMail = await mailSoFar(session);
  if (fingerprint) await turn.sending(fingerprint);

  const earlier = new Set(gate.exchanges);
  await sendForm(session, entries.code, sending);
  const page = await answerTo(session, stage, before);
  if (entries.code) await wipeCode(session);
  const exchanges = gate.exchanges.filter((each) => !earlier.has(each));
  // A password may have been hashed on its way, and a code cut into digits.
  for (const each of exchanges)
    if (each.request.body.length > 0) each.request = { ...each.request, body: Buffer.from("[hidden]") };

  const objection = isAboutAccount(page.seen) ? undefined : objectionTo(stage, before, page.signs);
  const outage = outageIn(exchanges);
  const next = stageOf(page.signs, true);
  if (objection === "captcha" || (fromPerson && objection?.subType === "CODE_REJECTED" && next === "code")) {
    await turn.clear();
    return { is: "needs", need: objection === "captcha" ? "picture" : "code", again: true };
  }
  if (objection && !(outage && objection.subType !== "LOCKED")) return stopped(await turn.refused(objection));
  if (outage || (next !== stage && (next === "code" || next === "captcha")) || isAboutAccount(page.seen))
    await turn.clear();
  if (outage) return stopped(outage);
  const open = [...exchanges.flatMap(({ request, error }) => (error ? [request] : [])), ...gate.underWay.keys()];
  const isUnanswered = open.some(({ method }) => method !== "GET") || session.within(1) === 0;
  return isUnanswered && (next === stage || !page.signs.shown || page.signs.failure) ? stopped(UNANSWERED) : page;
}
