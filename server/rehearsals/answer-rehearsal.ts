import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { parseStored } from "~/server/agents/definition";
import { storableData } from "~/server/cases/case-data";
import { fold } from "~/server/engine/fold";
import { Problem } from "~/server/platform/errors";
import { idField } from "~/server/platform/fields";
import { addJobs, rehearseJob } from "~/server/platform/jobs";
import { answerInput } from "~/server/requests/answer-request";
import { correctionOf } from "~/server/requests/check-correction";
import { checkValues } from "~/server/requests/check-values";
import { toAnswer } from "~/server/requests/to-answer";
import { equipFor } from "~/server/runs/equip";
import { askOf, entriesOf, findRehearsal, getRehearsal } from "./read-rehearsal";
import { storeEntries } from "./store-entries";

export const rehearsalAnswerInput = answerInput.extend({ id: idField("dry run"), requestId: z.string() });

const NOT_OPEN = "This request is no longer open.";

/** The author answers in place of whoever a run would ask. The answer is checked as theirs would be. */
export async function answerRehearsal(scope: Scope, given: z.output<typeof rehearsalAnswerInput>) {
  const row = await findRehearsal(scope, given.id);
  const ask = askOf(row);
  if (ask?.id !== given.requestId) throw new Problem("conflict", NOT_OPEN);
  const answer = await toAnswer(ask.kind, scope.caller.name, given, {
    async correctedArguments(corrected) {
      const equipment = await equipFor(scope, { ...row, definition: parseStored(row.definition) });
      return correctionOf(equipment, { tool: ask.tool, input: ask.input, ...fold(entriesOf(row)) }, corrected);
    },
    checkData: async (data) =>
      ask.tool ? checkValues(ask.input, data) : void storableData(data, { schema: null }, ["input"]),
  });
  await scope.transaction(async (tx) => {
    const ready = { status: "pending", ask: null, dueAt: new Date(0) } as const;
    if (!(await storeEntries(tx, row, [{ kind: "answered", requestId: ask.id, answer }], ready, scope.clock.now())))
      throw new Problem("conflict", NOT_OPEN);
    await addJobs(tx, [rehearseJob(row.id, { urgent: true })]);
  });
  return getRehearsal(scope, row.id);
}
