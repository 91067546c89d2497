import { z } from "zod";
import type { Scope } from "~/server/access/scope";

import { lockAgent } from "~/server/agents/lock-agent";
import { essenceOf } from "~/server/engine/tool";
import { found, Problem } from "~/server/platform/errors";
import { idField, nameField } from "~/server/platform/fields";
import { sameJson } from "~/server/platform/fingerprint";
import { isOutside } from "./case-writes";
import { draftTools, refuseMisspelt } from "./draft-tools";
import { findTest, getTest, scriptOf } from "./get-test";
import { isAlike } from "./match-write";
import { type Expectations, expectationChanges, faultsSchema, type Script } from "./script";

const id = idField("test");

export const editInput = z.strictObject({
  id,
  name: nameField.optional(),
  expectations: expectationChanges.optional().describe("Those that are left out stay as they are."),
  faults: faultsSchema.optional(),
});

export const answerInput = z.strictObject({
  id,
  tool: z.string().max(128),
  input: z.unknown().describe("The call's arguments, as a result reported them."),
  ok: z.boolean().default(true).describe("With false, the service refuses the call."),
  data: z.unknown().optional().describe("What the service answers."),
});

export function withExpectations(base: Expectations, changes: z.output<typeof expectationChanges> = {}): Expectations {
  const { outcome = base.outcome, mustWrite = base.mustWrite, mustNotWrite = base.mustNotWrite } = changes;
  const { approval = base.approval, failureCode = outcome === "failed" ? base.failureCode : null } = changes;
  if (failureCode !== null && outcome !== "failed")
    throw new Problem("invalid", "expectations.failureCode: only a test that expects failure can name a code.");
  return { outcome, failureCode, mustWrite, mustNotWrite, approval };
}

/** Under the agent's lock, so that no edit is lost to another, or slips in between the gate and a publish. */
async function changeTest(scope: Scope, testId: string, change: (script: Script) => Partial<Script>, name?: string) {
  const { agentId } = await findTest(scope, testId);
  await scope.transaction(async (tx) => {
    await lockAgent(tx, agentId);
    const before = scriptOf(await findTest({ ...tx, caller: scope.caller }, testId));
    const after = { ...before, ...change(before) };
    await tx.db.agentTest.update({
      where: { id: testId },
      data: {
        name,
        recording: JSON.stringify(after.recording),
        expectations: JSON.stringify(after.expectations),
        faults: JSON.stringify(after.faults),
        revision: { increment: sameJson(before, after) ? 0 : 1 },
      },
      select: { id: true },
    });
  });
  return getTest(scope, testId);
}

export async function editTest(scope: Scope, { id, name, expectations, faults }: z.output<typeof editInput>) {
  const test = await findTest(scope, id);
  const known = scriptOf(test).expectations.mustNotWrite.map(({ tool }) => tool);
  await refuseMisspelt(scope, test.agentId, expectations?.mustNotWrite ?? [], known);
  const change = (script: Script): Partial<Script> => ({
    expectations: withExpectations(script.expectations, expectations),
    faults: faults ?? script.faults,
  });
  return changeTest(scope, id, change, name);
}

/** Gives a call of one of the draft's tools an answer, in place of any that it had. */
export async function addAnswer(scope: Scope, { id, tool, input, ok, data }: z.output<typeof answerInput>) {
  const tools = await draftTools(scope, (await findTest(scope, id)).agentId);
  const used = isOutside(tool) ? tools.get(tool) : undefined;
  if (!used) throw new Problem("invalid", `tool: there is no tool called “${tool}” that reaches outside in the draft.`);
  const prepared = used.prepare(input);
  if ("problem" in prepared) throw new Problem("invalid", `input: ${prepared.problem}`);
  const nature = used.nature === "read" ? "read" : "write";
  const { sentence } = prepared;
  const answer = { ok, data, addedBy: scope.caller.name };
  const call = { tool, input: essenceOf(used, prepared.input), nature, sentence, step: used.step, ...answer } as const;
  return changeTest(scope, id, ({ recording }) => {
    const place = recording.calls.findIndex((recorded) => isAlike(call, recorded));
    const others = recording.calls.filter((recorded) => !isAlike(call, recorded));
    // A step that is given another page still submits what it did.
    const added = { ...call, caused: recording.calls[place]?.caused };
    return { recording: { ...recording, calls: others.toSpliced(place === -1 ? others.length : place, 0, added) } };
  });
}

export function removeAnswer(scope: Scope, { id, index }: { id: string; index: number }) {
  return changeTest(scope, id, ({ recording }) => {
    found(recording.calls[index], "recorded call at this place");
    return { recording: { ...recording, calls: recording.calls.toSpliced(index, 1) } };
  });
}
