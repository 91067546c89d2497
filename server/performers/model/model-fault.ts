import { APIError } from "@anthropic-ai/sdk/core/error";
import { retryAfterSeconds } from "~/connections/kit";
import type { Dependency, Fault } from "~/server/engine/failures";
import { MODEL_SUBJECT } from "~/server/engine/holds/subjects";
import { messageOf } from "~/server/platform/errors";
import { clip } from "~/server/platform/wording";

export const MODEL: Dependency = { subject: MODEL_SUBJECT, name: "Anthropic" };

export const TOO_LONG = "The case and its history no longer fit in the model's context.";

function isQuota({ status, errorCode, apiMessage }: APIError): boolean {
  if (status === 402 || errorCode?.endsWith("spend_limit_reached")) return true;
  return status === 400 && /usage limits|credit balance/i.test(apiMessage ?? "");
}

function sort(error: APIError): Pick<Fault, "kind" | "message"> {
  const { status, type, apiMessage } = error;
  // A spend limit also answers 429, so it is tested for first.
  if (isQuota(error))
    return {
      kind: "quota",
      message: "The Anthropic account has reached its spend limit. Raise it, or add credit, in the Anthropic Console.",
    };
  if (status === 401)
    return { kind: "auth", message: "Anthropic does not accept the model key. Enter a working one in Settings." };
  if (status === 403) return { kind: "permission", message: "Anthropic does not let this key use the agent's model." };
  if (status === 413 || (status === 400 && /prompt is too long/i.test(apiMessage ?? "")))
    return { kind: "too_large", message: TOO_LONG };
  if (status === 429 || type === "rate_limit_error")
    return { kind: "rate_limited", message: "Anthropic asked Casework to slow down." };
  if (status === undefined || status >= 500 || status === 408 || status === 409) {
    return {
      kind: "unavailable",
      message: type === "overloaded_error" ? "Anthropic is overloaded." : "Anthropic had an error of its own.",
    };
  }
  return { kind: "invalid", message: `Anthropic refused the request: ${clip(apiMessage ?? `status ${status}`, 300)}` };
}

export function modelFault(error: unknown, wasCutShort: boolean): Fault {
  if (wasCutShort)
    return { kind: "network", from: MODEL, message: "Anthropic did not answer within the step's time limit." };
  if (error instanceof APIError) {
    return {
      ...sort(error),
      from: MODEL,
      status: error.status,
      detail: clip(error.message, 2000),
      retryAfterSeconds: error.headers && retryAfterSeconds(error.headers, new Date()),
    };
  }
  return {
    kind: "network",
    from: MODEL,
    message: "Anthropic could not be reached, or its reply broke off.",
    detail: clip(messageOf(error), 2000),
  };
}
