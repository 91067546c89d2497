import { isUtf8 } from "node:buffer";
import { setImmediate as breathe } from "node:timers/promises";
import type { Exchange } from "../session/gate";
import type { Session } from "../session/session";
import { htmlOf, withoutInlineTags } from "./dom-text";
import { FoundSecrets, withoutPictures } from "./find-secrets";
import type { Dom } from "./read-dom";
import { within } from "./within";

export type MaskText = (text: string) => string;

const SEARCHED_BYTES = 1_000_000;

export function mediaTypeOf(headers: [string, string][]): string {
  return headers.find(([name]) => name === "content-type")?.[1] ?? "";
}

/** The body, if it is a page, data or a style sheet. Nothing else can be searched for secrets, or is worth it. */
export function textOf({ headers, body }: { headers: [string, string][]; body: Buffer }): string | undefined {
  const isText = /^$|^text\/(?!javascript)|json|^application\/.*xml|form/.test(mediaTypeOf(headers));
  return isText && body.length <= SEARCHED_BYTES && isUtf8(body) && !body.includes(0) ? body.toString() : undefined;
}

/** Masks the connection's own secrets, and each cookie and token that the session has seen, wherever else they turn up. */
export async function maskingFor(session: Session, exchanges: Exchange[], doms: Dom[]): Promise<MaskText> {
  const { config, secret, maskWith } = session.link;
  const found = new FoundSecrets(config.oneTimeFields);
  for (const name of [secret.username?.toUpperCase(), secret.username?.toLowerCase()]) found.add(name ?? "", 1);
  for (const { value } of (await within(2000, session.context.cookies())) ?? []) found.add(value);
  for (const { request, reply } of exchanges) {
    found.inText(request.url.href);
    for (const message of reply ? [request, reply] : [request]) {
      found.inHeaders(message.headers);
      if (!mediaTypeOf(message.headers).startsWith("text/css")) found.inText(textOf(message) ?? "");
    }
    await breathe();
  }
  for (const { url, root, typed, storage } of doms) {
    for (const value of typed) found.add(value, 4);
    for (const [name, value] of storage) found.named(name, value);
    for (const text of [url, htmlOf(root), ...storage.map(([, value]) => value)]) found.inText(text);
    await breathe();
  }
  for (const line of session.consoleLines) found.inText(line.slice(0, SEARCHED_BYTES / 50));
  const mask = maskWith([...found.values]);
  return (text) => {
    const masked = mask(withoutPictures(text));
    const plain = withoutInlineTags(masked);
    const again = plain === masked ? plain : mask(plain);
    return again === plain ? masked : again;
  };
}
