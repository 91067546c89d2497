import type { Outcome } from "~/server/engine/outcome";
import { type Effect, FATE } from "./effect";

/** `where` says for which case, and when. */
export function asDuplicate(where: string, result: string | undefined): Outcome {
  const note = `This was already done ${where}, so it was not sent again. Any result below is from then. Only a new reference would do it a second time.`;
  return { is: "result", result: { ok: true, note, data: result, mark: "duplicate" } };
}

export function asConflict(where: string, status: Effect["status"], earlierInput: string): Outcome {
  const note = `This reference was already used ${where} with the arguments below, and that write ${FATE[status]}. Nothing was sent now. Use another reference only if a second, separate write is really meant.`;
  return { is: "result", result: { ok: false, note, data: earlierInput, mark: "duplicate" } };
}

export function asErasedDuplicate(where: string): Outcome {
  const note = `This was already done ${where}, so it was not sent again. That case has since been erased, so there is no result to show. Only a new reference would do it a second time.`;
  return { is: "result", result: { ok: true, note, mark: "duplicate" } };
}

export function asErasedConflict(where: string, status: Effect["status"]): Outcome {
  const note = `This reference was already used ${where}, and that write ${FATE[status]}. That case has since been erased, so its arguments cannot be shown, and they may have differed. Nothing was sent now. Use another reference only if a second, separate write is really meant.`;
  return { is: "result", result: { ok: false, note, mark: "duplicate" } };
}
