import type { StepEnd, Visit } from "../../kit";
import { type Answered, type Checkpoint, parseCheckpoint } from "../session/checkpoint";
import { checkpointOf } from "../session/restore";
import type { Attempt } from "./attempt";

// A run that waits holds no browser, so all that a question's recovery needs afterwards goes into the checkpoint.

export const MOST_ASKS = 3;

/** The question that this step has come back from, if any. */
export function answeredIn(visit: Visit): Answered | undefined {
  const asked = parseCheckpoint(visit.checkpoint)?.asked;
  const answer = visit.answer ?? (visit.holding ? asked?.answer : undefined);
  return asked?.trouble && answer ? { ...asked, trouble: asked.trouble, answer } : undefined;
}

export function asksSoFar(visit: Visit): number {
  return parseCheckpoint(visit.checkpoint)?.asked?.count ?? 0;
}

/** Stores the question beside the checkpoint that the step began from, with the cookies as they are now. */
export async function keepQuestion({ link: { visit }, session, acted }: Attempt): Promise<void> {
  const before = parseCheckpoint(visit.checkpoint);
  const now = await session.unlessHeld(checkpointOf(session));
  const storage = now?.storage ?? before?.storage ?? { cookies: [], origins: [] };
  const page = now && { url: now.url, document: now.document, steps: now.steps, tabStorage: now.tabStorage, acted };
  const asked = session.asked && {
    ...session.asked,
    count: asksSoFar(visit) + 1,
    page: session.asked.here ? page : undefined,
  };
  const checkpoint: Checkpoint = { url: "about:blank", steps: [], tabStorage: {}, ...before, storage, asked };
  visit.checkpoint = JSON.stringify(checkpoint);
}

/** For a step that took up an answer and will be called again: the answer is kept if it lasts, and else struck out. */
export async function settleAnswer(attempt: Attempt, answered: Answered, end: StepEnd): Promise<void> {
  const { link, session } = attempt;
  const before = parseCheckpoint(link.visit.checkpoint);
  if (!before?.asked) return;
  const isKept = attempt.answered !== undefined || (answered.lasting && end.is !== "failed");
  const asked = isKept ? answered : { recovery: answered.recovery, count: answered.count };
  // What the answer won, such as a sign-in, must not be lost with it.
  const storage = (isKept ? undefined : await session.unlessHeld(session.context.storageState())) ?? before.storage;
  link.visit.checkpoint = JSON.stringify({ ...before, storage, asked });
}
