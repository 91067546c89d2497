import { z } from "zod";
import type { Question } from "../../kit";
import { addressOf } from "../addresses";
import { isSignInAddress, SIGNS_IN, SIGNS_OUT } from "../page/classify-sign-in";
import { snapshot } from "../page/snapshot";
import type { Attempt, Remedied, Remedy } from "../recovery/attempt";
import { turnBack } from "../recovery/catch-up";
import type { PageTrouble } from "../recovery/troubles";
import type { Answered } from "../session/checkpoint";
import { checkpointOf } from "../session/restore";
import { keepPage, wantedBy } from "./pages";
import { signIn } from "./sign-in";
import type { Need } from "./signing";
import { refusal } from "./verdict";

const TRY_AGAIN = "Try again";

const QUESTIONS: Record<Need, Omit<Question, "kind">> = {
  code: {
    title: "The portal asks for a one-time code",
    description: "Answer with the code alone. Casework types it, and the agent never sees it.",
    secret: true,
  },
  picture: {
    title: "The portal shows a CAPTCHA",
    description: "Open the evidence to see its picture, and answer with what it shows.",
  },
  widget: {
    title: "The portal shows a CAPTCHA that cannot be answered with text",
    description:
      "Casework does not solve it, and cannot hand you its browser. Ask the portal to exempt this account, or wait until it stops asking, and then try again.",
    options: [TRY_AGAIN, "Let the case fail"],
  },
};

const factsSchema = z.object({ need: z.enum(["code", "picture", "widget"]), wanted: z.string().optional() });

function ask({ session }: Attempt, trouble: PageTrouble, facts: z.infer<typeof factsSchema>, again = false): Remedied {
  const { description, ...question } = QUESTIONS[facts.need];
  session.rebase();
  if (facts.need !== "widget") keepPage(session);
  session.asked = { recovery: "sign_in", facts, here: true };
  const told = again ? `The portal did not accept the last answer. ${description}` : description;
  return { is: "ends", end: { is: "ask", trouble, question: { ...question, kind: "question", description: told } } };
}

/** A step that asked for the sign-in page, or wrote and was sent there, goes on from where the portal has put it. */
function staysHere({ step, link, acted }: Attempt, from: string): boolean {
  if (step.action === "open") return isSignInAddress(addressOf(step.path, link.config).url.href);
  if (link.visit.submitted) return isSignInAddress(from) || link.visit.submitted === "refused";
  return acted && step.action === "click" && SIGNS_IN.test(step.name ?? "");
}

async function resume(attempt: Attempt, from: string): Promise<void> {
  const { session, link } = attempt;
  if (staysHere(attempt, from)) {
    attempt.acted = true;
    session.behind = undefined;
    return;
  }
  await turnBack(attempt, link.visit.submitted !== undefined);
  // An agent that had signed out was left on the sign-in page.
  if (session.behind && isSignInAddress(session.behind.url)) session.behind = undefined;
}

async function signedOut({ session, link }: Attempt): Promise<Remedied> {
  session.signedIn = false;
  link.visit.checkpoint = JSON.stringify(await checkpointOf(session));
  return { is: "ends", end: { is: "result", ok: true, note: "Signed out.", data: await snapshot(session) } };
}

/** A run's first sign-in is no recovery, and nor is the rest of one that a person was asked about. */
export function isOrdinarySignIn({ session, answered }: Attempt): boolean {
  return !session.signedIn || answered?.recovery === "sign_in";
}

function givenBy(answered: Answered | undefined) {
  const facts = factsSchema.safeParse(answered?.facts).data;
  return facts && { ...facts, text: (answered?.answer.secret ?? answered?.answer.text ?? "").trim() };
}

export const signInAgain: Remedy = async (attempt, trouble, answered) => {
  const { session, step } = attempt;
  const meant = `${step.action === "click" ? step.name : ""} ${wantedBy(session)?.replace(/\?.*/, "")}`;
  if (attempt.acted && !answered && SIGNS_OUT.test(meant)) return signedOut(attempt);
  const given = givenBy(answered);
  if (given?.need === "widget" && given.text.toLowerCase() !== TRY_AGAIN.toLowerCase()) {
    const left = refusal("OTHER", "The portal shows a CAPTCHA that Casework cannot pass.");
    return { is: "led_to", text: "", trouble: left };
  }
  const [from, wanted, wasIn] = [session.page.url(), given ? given.wanted : wantedBy(session), session.signedIn];
  // Whatever kept the step from going on may have gone since the question was asked.
  const isPast = given?.need === "widget";
  const signed = isPast ? undefined : await signIn(session, { wanted, given });
  if (signed?.is === "busy") return { is: "ends", end: signed };
  if (signed?.is === "needs") return ask(attempt, trouble, { need: signed.need, wanted }, signed.again);

  await resume(attempt, from);
  if (signed?.is === "trouble")
    return { is: "led_to", text: wasIn ? "Tried to sign in again." : "", trouble: signed.trouble };
  session.signedIn = signed !== undefined;
  return { is: "tried", text: wasIn && signed ? "Signed in again." : "" };
};
