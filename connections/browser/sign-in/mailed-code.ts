import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "../session/session";

const POLL_MS = 1000;
const MOST_SECONDS = 90;

/** The number that follows the word for it, or else the only one that could be a code. */
export function codeIn(text: string): string | undefined {
  const plain = text.replace(/https?:\/\/\S+/g, "");
  const CODE = /(?<![\w#$£€.,/-])(\d{3}[ -]\d{3}|\d{4,8})(?![\w/-]|[.,]\d)/g;
  const found = [...plain.matchAll(CODE)].map(({ 0: code, index }) => ({ code: code.replace(/\D/, ""), index }));
  const isNamed = ({ index }: { index: number }): boolean => /(code|otp|pin)\b\D{0,40}$/i.test(plain.slice(0, index));
  const long = new Set(found.map(({ code }) => code).filter((code) => code.length >= 6));
  const named = found.filter(isNamed).map(({ code }) => code);
  return named.find((code) => long.has(code)) ?? (long.size === 1 ? [...long][0] : named[0]);
}

/** The sender's latest mails, so that only one that comes afterwards is taken. No clock has to agree for that. */
export async function mailSoFar({ link }: Session): Promise<string[]> {
  const { mailedCode } = link.config;
  return mailedCode ? link.mailbox(mailedCode.connection).latestFrom(mailedCode.from) : [];
}

export async function awaitMailedCode(session: Session, earlier: string[]): Promise<string | undefined> {
  const { link } = session;
  const { mailedCode, stepSeconds } = link.config;
  if (!mailedCode) return undefined;
  const seen = new Set(earlier);
  const end = performance.now() + session.within(Math.min(3 * stepSeconds, MOST_SECONDS)) * 1000;
  for (; ; await sleep(POLL_MS)) {
    for (const id of (await mailSoFar(session)).filter((each) => !seen.has(each))) {
      seen.add(id);
      const { from, subject, text } = await link.mailbox(mailedCode.connection).read(id);
      const code = from?.toLowerCase() === mailedCode.from ? codeIn(`${subject}\n${text}`) : undefined;
      if (code) return code;
    }
    if (performance.now() > end) return undefined;
  }
}
