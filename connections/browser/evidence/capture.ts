import type { Artefact } from "../../kit";
import type { BrowserLink } from "../config";
import type { Exchange } from "../session/gate";
import type { Session } from "../session/session";
import { lastSession } from "../session/sessions";
import { htmlOf, maskDom } from "./dom-text";
import { harEntries, harOf } from "./har";
import { type MaskText, maskingFor, textOf } from "./masking";
import { type Dom, readDom } from "./read-dom";
import { maskedScreenshot } from "./screenshot";
import { stepsTaken } from "./steps-taken";
import { traceOf } from "./trace";
import { within } from "./within";

const ANSWER_MS = 3000;
const MOST_FRAMES = 4;
const LINE_CHARACTERS = 2000;

/** The page itself comes first. A page does not answer while it is being replaced. */
async function readFrames({ isAlive, page, gate }: Session): Promise<(Dom | undefined)[]> {
  const requests = [...gate.underWay.keys(), ...gate.held.map(({ request }) => request)];
  const patience = requests.some(({ navigates }) => navigates) ? ANSWER_MS / 3 : ANSWER_MS;
  const frames = isAlive ? page.frames().slice(0, MOST_FRAMES) : [];
  return Promise.all(frames.map((frame) => within(patience, readDom(frame))));
}

/** A request that has had no answer yet is often the very cause. */
function exchangesOf({ gate }: Session): Exchange[] {
  const open = [...gate.underWay].map(([request, began]) => {
    const ms = performance.now() - began;
    return { request, ms, startedAt: new Date(Date.now() - ms) };
  });
  return [...gate.exchanges, ...open.slice(-50)];
}

function asServed({ document }: Session, mask: MaskText): string | undefined {
  const html = document?.reply && textOf(document.reply);
  return html && `<!-- The page did not answer, so this is what the portal sent. -->\n${mask(html)}`;
}

/** All that can be had of a session that has failed, masked. It changes nothing, and a page that hangs only leaves gaps. */
export async function capture(link: BrowserLink, problem: string): Promise<Artefact[]> {
  const session = lastSession(link);
  if (!session) return [];
  const [exchanges, taken, lines] = [exchangesOf(session), stepsTaken(session), [...session.consoleLines]];
  const [page, ...frames] = await readFrames(session);
  const steps = taken.map((step) => (step === taken.at(-1) ? { ...step, ended: Date.now(), dom: page } : { ...step }));
  const doms = [page, ...frames].filter((dom) => dom !== undefined);
  const mask = await maskingFor(session, exchanges, [...doms, ...steps.slice(0, -1).flatMap(({ dom }) => dom ?? [])]);
  const masked = ({ url, root }: Dom): Dom => ({ url: mask(url), root: maskDom(root, mask), typed: [], storage: [] });

  const [screenshot, requests] = await Promise.all([
    page && maskedScreenshot(session, mask),
    harEntries(exchanges, mask),
  ]);
  const dom = page
    ? doms
        .map(masked)
        .map(({ url, root }) => `<!-- ${url} -->\n${htmlOf(root)}`)
        .join("\n\n")
    : asServed(session, mask);
  // Cut roughly, masked, and only then cut to size, so that no half of a secret is left at the end.
  const consoleLines = lines.map((line) => mask(line.slice(0, 10 * LINE_CHARACTERS)).slice(0, LINE_CHARACTERS));
  const trace = traceOf({
    problem: mask(problem),
    steps: steps.map((step) => ({ ...step, sentence: mask(step.sentence), dom: step.dom && masked(step.dom) })),
    requests,
    consoleLines,
    screenshot,
    viewport: session.page.viewportSize(),
  });
  const parts: [Artefact["kind"], Uint8Array | string | undefined][] = [
    ["screenshot", screenshot],
    ["dom", dom],
    ["console", consoleLines.join("\n")],
    ["har", harOf(requests)],
    ["trace", trace],
  ];
  return parts.flatMap(([kind, content]) =>
    content === undefined ? [] : { kind, bytes: typeof content === "string" ? Buffer.from(content) : content },
  );
}
