import { z } from "zod";
import { ServiceError } from "../kit";
import { isRecord } from "../kit/exact-json";
import type { HttpLink } from "./config";
import { fetchReply, resultOf } from "./reply";
import { basicCredentials } from "./secret";
import { answered, statusError, succeeded } from "./status-error";

const MEMORY_KEY = "accessToken";
const EARLY_SECONDS = 60;

const grant = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().positive().optional().catch(undefined),
});

interface Token {
  value: string;
  renewAt: number;
}

class TokenStore {
  token?: Token;
  /** The one fetch under way, and the signal of the call that began it. */
  fetching?: { token: Promise<Token>; signal: AbortSignal };
}

function tokenRequest(link: HttpLink): RequestInit {
  const { scope, clientAuth } = link.config;
  const { clientId = "", clientSecret = "" } = link.secret;
  const form = new URLSearchParams({ grant_type: "client_credentials", ...(scope && { scope }) });
  const headers = new Headers({ accept: "application/json", "content-type": "application/x-www-form-urlencoded" });
  if (clientAuth === "body") {
    form.set("client_id", clientId);
    form.set("client_secret", clientSecret);
  } else {
    const credentials = basicCredentials(encodeURIComponent(clientId), encodeURIComponent(clientSecret));
    link.hide(credentials);
    headers.set("authorization", `Basic ${credentials}`);
  }
  return { method: "POST", headers, body: form.toString() };
}

async function fetchToken(link: HttpLink, tokenUrl: string): Promise<Token> {
  const askedAt = link.now().getTime();
  const reply = await fetchReply(link, new URL(tokenUrl), tokenRequest(link));
  if (!succeeded(reply)) {
    const error = statusError(reply, link.now());
    if (error.kind === "rate_limited" || error.kind === "unavailable") throw error;
    throw new ServiceError("auth", answered(reply), {
      maybeApplied: false,
      status: reply.status,
      reply: resultOf(reply),
    });
  }
  const parsed = grant.safeParse(reply.body);
  if (!parsed.success) {
    // The body is left out, as it may hold a token under another name.
    const kind = isRecord(reply.body) ? "auth" : "unavailable";
    throw new ServiceError(kind, "answered with no access_token", { maybeApplied: false });
  }
  const { access_token: value, expires_in: seconds = Number.POSITIVE_INFINITY } = parsed.data;
  link.hide(value);
  return { value, renewAt: askedAt + (seconds - Math.min(EARLY_SECONDS, seconds / 2)) * 1000 };
}

/** Whatever became of the request for a token, the call that needed it was never sent. */
function beforeTheCall(error: unknown): never {
  if (!(error instanceof ServiceError)) throw error;
  throw new ServiceError(error.kind, `gave no access token: its token URL ${error.message}`, {
    ...error.details,
    maybeApplied: false,
  });
}

/** A call that waits on another's fetch still ends with its own signal. */
function waitFor(token: Promise<Token>, signal: AbortSignal): Promise<Token> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new ServiceError("network", "gave no access token in time", { maybeApplied: false }));
    signal.addEventListener("abort", giveUp);
    token.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
    if (signal.aborted) giveUp();
  });
}

/** A token by OAuth client credentials. `rejected` is one that the service has just refused. */
export async function accessToken(
  link: HttpLink,
  tokenUrl: string,
  rejected?: string,
): Promise<{ value: string; cached: boolean }> {
  const remembered = link.memory.get(MEMORY_KEY);
  const store = remembered instanceof TokenStore ? remembered : new TokenStore();
  link.memory.set(MEMORY_KEY, store);
  if (store.token?.value === rejected) store.token = undefined;
  if (store.token && link.now().getTime() < store.token.renewAt) return { value: store.token.value, cached: true };

  store.fetching ??= {
    signal: link.signal,
    token: fetchToken(link, tokenUrl)
      .then((token) => (store.token = token), beforeTheCall)
      .finally(() => (store.fetching = undefined)),
  };
  const { token, signal } = store.fetching;
  try {
    return { value: (await waitFor(token, link.signal)).value, cached: false };
  } catch (error) {
    // The call that was fetching ran out of time, which is no failure of this one.
    if (signal.aborted && !link.signal.aborted) return accessToken(link, tokenUrl, rejected);
    throw error;
  }
}
