/*
 * The trace is written here, from parts that are already masked, in version 8 of Playwright's format, which later
 * viewers read too. Playwright's own recorder would put the password on disk as it is typed, would slow every step that
 * succeeds, and cannot be stopped while a page hangs.
 */
import { strToU8, zipSync } from "fflate";
import type { HarEntry } from "./har";
import type { Dom, DomNode } from "./read-dom";
import type { StepTaken } from "./steps-taken";

export interface TraceParts {
  problem: string;
  /** The last is the one that failed. */
  steps: StepTaken[];
  requests: HarEntry[];
  consoleLines: string[];
  screenshot: Buffer | undefined;
  viewport: { width: number; height: number } | null;
}

const PLACE = { pageId: "page@1", frameId: "frame@1" };
const SCREENSHOT = { name: "screenshot", contentType: "image/png", sha1: "screenshot.png" };

const jsonLines = (events: object[]): Uint8Array => strToU8(events.map((event) => JSON.stringify(event)).join("\n"));

/** Without it, the viewer would look for the page's style sheets at its own address. */
function withBase({ root, url }: Dom): DomNode {
  if (typeof root === "string") return root;
  const [tag, attributes, ...children] = root;
  return [tag, attributes, ["BASE", { href: url }], ...children];
}

function stepEvents({ steps, problem, screenshot, viewport }: TraceParts, origin: number): object[] {
  return steps.flatMap(({ action, sentence, began, ended = began, dom }, index) => {
    const callId = `call@${index + 1}`;
    const snapshotName = dom && `after@${callId}`;
    const call = { callId, title: sentence, class: "Casework", method: action, params: {}, pageId: PLACE.pageId };
    const failed = index === steps.length - 1 && {
      error: { name: "Error", message: problem },
      attachments: screenshot ? [SCREENSHOT] : [],
    };
    const snapshot = dom && {
      ...{ callId, snapshotName, ...PLACE, frameUrl: dom.url, doctype: "html", html: withBase(dom), viewport },
      ...{
        timestamp: ended - origin + 1,
        wallTime: ended,
        collectionTime: 0,
        resourceOverrides: [],
        isMainFrame: true,
      },
    };
    return [
      { type: "before", ...call, startTime: began - origin },
      { type: "after", callId, endTime: ended - origin, afterSnapshot: snapshotName, ...failed },
      ...(snapshot ? [{ type: "frame-snapshot", snapshot }] : []),
    ];
  });
}

/** The session keeps no time for a line, so all are put at the end. */
function consoleEvent(line: string, time: number): object {
  const [, kind = "log", text = line] = /^(\w+): (.*)$/s.exec(line) ?? [];
  const location = { url: "", lineNumber: 0, columnNumber: 0 };
  return {
    type: "console",
    messageType: kind === "uncaught" ? "error" : kind,
    text,
    args: [],
    location,
    time,
    ...PLACE,
  };
}

export function traceOf(parts: TraceParts): Uint8Array {
  const { steps, requests, consoleLines, screenshot, viewport, problem } = parts;
  const times = [...steps.map(({ began }) => began), ...requests.map((each) => Date.parse(each.startedDateTime))];
  const origin = Math.min(Date.now(), ...times) - 1;
  const end = (steps.at(-1)?.ended ?? Date.now()) - origin;
  const files: Record<string, Uint8Array> = screenshot ? { [`resources/${SCREENSHOT.sha1}`]: screenshot } : {};
  const stored = (text: string | undefined): string | undefined => {
    if (!text) return undefined;
    const name = `body-${Object.keys(files).length}`;
    files[`resources/${name}`] = strToU8(text);
    return name;
  };
  const network = requests.map(({ request, response, ...entry }) => {
    const { text, ...content } = response.content;
    const snapshot = {
      ...entry,
      request,
      response: { ...response, content: { ...content, _sha1: stored(text) } },
      pageref: PLACE.pageId,
      _frameref: PLACE.frameId,
      _monotonicTime: Date.parse(entry.startedDateTime) - origin,
    };
    return { type: "resource-snapshot", snapshot };
  });
  const context = {
    ...{ version: 8, type: "context-options", origin: "library", browserName: "chromium", title: problem },
    ...{ options: { viewport }, wallTime: origin, monotonicTime: 0, sdkLanguage: "javascript" },
  };
  const events = [context, ...stepEvents(parts, origin), ...consoleLines.map((line) => consoleEvent(line, end))];
  return zipSync({ "trace.trace": jsonLines(events), "trace.network": jsonLines(network), ...files }, { level: 3 });
}
