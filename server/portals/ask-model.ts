import type { Visit } from "~/connections/kit";
import type { Entry } from "~/server/engine/entries";
import type { Step } from "~/server/engine/step";
import { payingAccount } from "~/server/performers/model/ask-once";
import { untrusted } from "~/server/performers/model/conversation";
import { MODEL } from "~/server/performers/model/model-fault";
import type { ModelId } from "~/server/performers/model/models";
import { sendRequest } from "~/server/performers/model/send-request";

const MAX_TOKENS = 8000;

/** A connector's way to the model. What each question cost is added to `spent`, for the run's journal. */
export function askingModel(step: Step, model: ModelId, spent: Entry[]): Visit["askModel"] {
  return async ({ system, facts, answer: { $schema: _, ...schema }, signal }) => {
    const account = await payingAccount(step.platform, step.run.workspaceId);
    if ("problem" in account || step.holdOn(MODEL)) return undefined;
    const tool = {
      name: "answer",
      description: "Give your answer.",
      input_schema: { ...schema, type: "object" as const },
    };
    const messages = [{ role: "user" as const, content: untrusted(JSON.stringify(facts)).toWellFormed() }];
    const reply = await sendRequest(
      account,
      model,
      { max_tokens: MAX_TOKENS, system, tools: [tool], messages },
      signal,
    );
    if (reply.usage) spent.push({ kind: "judged", usage: reply.usage });
    if ("fault" in reply) return undefined;
    const { stop_reason, content } = reply.message;
    return {
      answer: stop_reason === "tool_use" ? content.find((block) => block.type === "tool_use")?.input : undefined,
    };
  };
}
