import type Anthropic from "@anthropic-ai/sdk";
import type { Usage } from "~/server/engine/entries";
import type { Fault } from "~/server/engine/failures";
import { maskSecrets } from "~/server/platform/mask-secrets";
import type { ModelAccount } from "./model-account";
import { modelFault } from "./model-fault";
import { type ModelId, usageOf } from "./models";
import { postMessage } from "./post-message";
import { ReplyStream } from "./reply-stream";

/** A shorter key is a stand-in such as "test", and masking that would change the arguments of honest calls. */
const REAL_KEY_LENGTH = 20;

/** With a fault, `usage` is there when the failed reply was paid for. */
export type ModelReply = { message: Anthropic.Message; usage: Usage } | { fault: Fault; usage?: Usage };

type Request = Omit<Anthropic.MessageStreamParams, "model">;

/** One request to the model, with its cost. */
export function sendRequest(
  account: ModelAccount,
  model: ModelId,
  request: Request,
  signal: AbortSignal,
): Promise<ModelReply> {
  return account.observe(
    { kind: "model", model },
    () => send(account, model, request, signal),
    (reply) => ({
      outcome: "fault" in reply ? reply.fault.kind : "done",
      failed: "fault" in reply,
      usage: reply.usage,
    }),
  );
}

async function send(account: ModelAccount, model: ModelId, request: Request, signal: AbortSignal): Promise<ModelReply> {
  const { key } = account;
  const reply = new ReplyStream();
  try {
    await postMessage(await account.endpoint(), { model, ...request }, reply, signal);
    const message = withoutKey(reply.finish(), key);
    return { message, usage: usageOf(model, message.usage) };
  } catch (error) {
    const fault = modelFault(error, signal.aborted);
    const [message = "", detail] = maskSecrets([fault.message, fault.detail], [key]);
    return { fault: { ...fault, message, detail }, usage: reply.usage && usageOf(model, reply.usage) };
  }
}

/** The model never sees the key, but a gateway in front of it does. */
function withoutKey(message: Anthropic.Message, key: string): Anthropic.Message {
  return key.length >= REAL_KEY_LENGTH && JSON.stringify(message).includes(key) ? maskSecrets(message, [key]) : message;
}
