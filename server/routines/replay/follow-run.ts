import { z } from "zod";
import { essenceOf } from "~/server/engine/tool";
import { answerType } from "~/server/performers/routine/answer-type";
import { ESCALATE_TOOL, JUDGE_TOOL, type PastStep, type Reply } from "~/server/performers/routine/evaluation";
import { evaluate, withLine } from "~/server/performers/routine/sandbox";
import { asSentence, clip } from "~/server/platform/wording";
import { shown } from "./compare-calls";
import { isAct, isAside, matchAct, matchRead } from "./match-call";
import type { Recording, Tools } from "./recordings";
import type { Difference, Replayed } from "./report";

export interface Trial {
  code: string;
  tools: Tools;
  signal: AbortSignal;
}

/** A judgement that the recording does not hold. With no choices, its answers cannot be listed. */
export interface OpenJudgement {
  question: string;
  choices?: (string | boolean)[];
}

const FAULTS = { assertion: "An assertion fails", precondition: "A precondition fails", error: "It goes wrong" };
const judgement = z.object({ question: z.string(), type: answerType });

function answered(input: unknown, data?: unknown): Reply {
  return { ok: true, data, input, duplicate: false, rejected: false, corrected: false, invalid: false };
}

/**
 * Runs a routine over one recording, answering its open judgements from `answers`, in turn. A tool is asked only to
 * put arguments into their canonical form, so nothing can be sent.
 */
export async function followRun(
  { code, tools, signal }: Trial,
  recording: Recording,
  answers: (string | boolean)[],
): Promise<Replayed | OpenJudgement> {
  const { thisCase, seed, calls } = recording;
  const [differences, wording]: [Difference[], Difference[]] = [[], []];
  const [steps, used, unspent]: [PastStep[], number[], typeof answers] = [[], [], [...answers]];
  let lastAct = -1;
  const end = (verdict: Replayed["verdict"], why?: string): Replayed =>
    differences.length > 0
      ? { verdict: "differs", reproduced: false, differences, wording }
      : { verdict, why: why && clip(why, 500), reproduced: verdict === "same", differences, wording };
  const differ = (difference: Difference): Replayed => {
    differences.push(difference);
    return end("differs");
  };

  for (;;) {
    const now = calls[Math.max(-1, ...used) + 1]?.at ?? recording.endedAt;
    const next = await evaluate({ code, thisCase, seed, steps, now });
    signal.throwIfAborted();
    if (next.is !== "call") return differ({ step: FAULTS[next.is], text: asSentence(withLine(next)) });

    const { name } = next;
    const tool = tools.get(name);
    const prepared = tool?.prepare(next.input) ?? { problem: `There is no tool called ${name}.` };
    if (!tool || "problem" in prepared) {
      const text = "problem" in prepared ? prepared.problem : "";
      return differ({ step: `Use ${name}`, text, routine: shown(next.input) });
    }
    if (name === ESCALATE_TOOL) return end("escalates", z.object({ reason: z.string() }).parse(prepared.input).reason);

    const call = { name, input: essenceOf(tool, prepared.input), sentence: prepared.sentence };
    let index: number | undefined;
    let reply: Reply | undefined;
    if (isAct(tool)) {
      const match = matchAct(recording, tools, lastAct, call);
      differences.push(...match.differences);
      wording.push(...match.wording);
      index = match.index;
      reply = index === undefined ? undefined : calls[index]?.reply;
      if (index === undefined || !reply) return end("same");
      lastAct = index;
    } else {
      index = matchRead(recording, used, lastAct, call);
      reply = index === undefined ? undefined : calls[index]?.reply;
    }
    if (!reply && isAside(name)) reply = answered(next.input);
    if (!reply && name === JUDGE_TOOL) {
      const { question, type } = judgement.parse(call.input);
      if (differences.length > 0) return end("differs");
      if (unspent.length === 0)
        return { question, choices: Array.isArray(type) ? type : type === "boolean" ? [true, false] : undefined };
      reply = answered(next.input, unspent.shift());
    }
    if (!reply) {
      if (!recording.closed) return end("unproven", `It makes a read that the run did not: ${call.sentence}.`);
      const text = "The recorded run did not make this read, so there is no answer to it.";
      return differ({ step: call.sentence, text, routine: shown(call.input) });
    }
    if (index !== undefined) used.push(index);
    steps.push({ name, input: next.input, at: now, reply: reply.corrected ? reply : { ...reply, input: next.input } });
  }
}
