import type { z } from "zod";
import { type OAuth, withAccessToken } from "../oauth";
import { ServiceError } from "../service-error";
import type { GoogleConfig, GoogleLink, GoogleSecret } from "./account";
import { googleError } from "./google-error";

/** Room for Gmail's largest mail, which comes as base64 in JSON. */
const MAX_REPLY_BYTES = 70 * 1024 * 1024;

/** The second argument of every SDK call. Set on the client instead, `rootUrl` would miss uploads. */
interface CallOptions {
  retry: false;
  rootUrl?: string;
  fetchImplementation: typeof fetch;
}

type Call<Sdk> = (sdk: Sdk, options: CallOptions) => Promise<{ data: unknown }>;

export interface GoogleClient<Sdk> {
  /** For a request that changes nothing, so that no failure of it leaves a write in doubt. */
  read<T>(link: GoogleLink, reply: z.ZodType<T>, call: Call<Sdk>, maxBytes?: number): Promise<T>;
  write<T>(link: GoogleLink, reply: z.ZodType<T>, call: Call<Sdk>): Promise<T>;
}

async function bytesOf(response: Response, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size <= maxBytes) continue;
    await reader?.cancel();
    const error = `It is larger than ${Math.floor(maxBytes / 2 ** 20)} MB, which is the most that can be read.`;
    throw new ServiceError("refused", "sent more than can be read", { maybeApplied: true, reply: { error } });
  }
  return Buffer.concat(chunks);
}

function jsonOf(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/** The SDK has no credentials of its own, so it can neither refresh a token nor resend with a new one. */
function fetchWith(link: GoogleLink, token: string, maxBytes: number): typeof fetch {
  return async (url, init) => {
    const sent = new Headers(init?.headers);
    sent.set("authorization", `Bearer ${token}`);
    // The SDK asks for gzip, which `link.fetch` does not unpack.
    sent.delete("accept-encoding");
    const response = await link.fetch(url, { ...init, headers: sent });
    const { status, headers } = response;
    const bytes = await bytesOf(response, maxBytes);
    if (!response.ok) throw googleError({ status, headers, body: jsonOf(bytes) }, link.now());
    return new Response(response.body && bytes, { status, headers });
  };
}

/** The SDK's own error holds the whole request, so it never gets out. */
function unwrapped(error: unknown): ServiceError {
  for (let cause = error; cause instanceof Error; cause = cause.cause) if (cause instanceof ServiceError) return cause;
  const why = error instanceof Error ? error.message : String(error);
  return new ServiceError("unavailable", `could not be called: ${why}`, { maybeApplied: true });
}

/** Calls one Google API through its SDK, which `load` imports on first use. */
export function googleClient<Sdk>(
  oauth: OAuth<GoogleConfig, GoogleSecret>,
  load: () => Promise<Sdk>,
): GoogleClient<Sdk> {
  let loading: Promise<Sdk> | undefined;

  async function request<T>(link: GoogleLink, reply: z.ZodType<T>, call: Call<Sdk>, maxBytes: number): Promise<T> {
    loading ??= load();
    const sdk = await loading;
    const { data } = await withAccessToken(link, oauth, (token) =>
      call(sdk, {
        retry: false,
        rootUrl: link.config.baseUrl,
        fetchImplementation: fetchWith(link, token, maxBytes),
      }).catch((error: unknown) => {
        throw unwrapped(error);
      }),
    );
    const parsed = reply.safeParse(data);
    if (parsed.success) return parsed.data;
    throw new ServiceError("unavailable", "gave an answer that could not be read", { maybeApplied: true });
  }

  return {
    write: (link, reply, call) => request(link, reply, call, MAX_REPLY_BYTES),
    read: (link, reply, call, maxBytes = MAX_REPLY_BYTES) =>
      request(link, reply, call, maxBytes).catch((error: unknown) => {
        const { kind, message, details } = unwrapped(error);
        throw new ServiceError(kind, message, { ...details, maybeApplied: false });
      }),
  };
}
