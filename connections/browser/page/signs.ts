import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "../session/session";

/** What a page shows of itself. */
export interface Shown {
  /** The start of its visible text. */
  text: string;
  loaded: boolean;
  busy: boolean;
  /** The modal dialog that is open. */
  dialog?: { text: string; buttons: string[] };
}

/** All that can be observed at one moment. */
export interface Signs {
  url: string;
  /** Of the page's own request. */
  status?: number;
  failure?: { kind: string; message: string };
  navigating: boolean;
  /** No request has begun or ended just now, and none is under way but those that never end. */
  quiet: boolean;
  /** Undefined while the page does not answer. */
  shown?: Shown;
}

const QUIET_MS = 200;
/** A request that has been open this long is taken for a long poll. */
const LONG_POLL_MS = 5000;
const ANSWER_MS = 2000;

/** It runs in the page, so it can use nothing from outside itself. */
function look(): Shown {
  const visible = (selector: string, root: ParentNode = document): HTMLElement[] =>
    [...root.querySelectorAll<HTMLElement>(selector)].filter((element) =>
      element.checkVisibility({ visibilityProperty: true }),
    );
  // biome-ignore lint/performance/useDomNodeTextContent: only the text that is showing counts
  const textOf = (element: HTMLElement | null): string => element?.innerText?.replace(/\s+/g, " ").trim() ?? "";
  const dialog = visible('dialog[open], [role="dialog"], [role="alertdialog"]').at(-1);
  return {
    text: textOf(document.body).slice(0, 2000),
    loaded: document.readyState === "complete",
    busy: visible('[aria-busy="true"], [role="progressbar"]:not([aria-valuenow])').length > 0,
    dialog: dialog && {
      text: textOf(dialog).slice(0, 2000),
      buttons: visible('button, [role="button"]', dialog).map((button) => button.ariaLabel ?? textOf(button)),
    },
  };
}

export async function observe(session: Session): Promise<Signs> {
  const { gate, page } = session;
  const isNavigating = (): boolean => [...gate.underWay.keys()].some(({ navigates }) => navigates);
  // A page does not answer while it is being replaced.
  const answer = isNavigating() ? undefined : page.evaluate(look).catch(() => undefined);
  const shown = await session.unlessHeld(Promise.race([answer, sleep(ANSWER_MS, undefined, { ref: false })]));
  const now = performance.now();
  const { reply, error } = session.document ?? {};
  return {
    url: session.page.url(),
    status: reply?.status,
    failure: error,
    navigating: isNavigating(),
    quiet: now - gate.activeAt > QUIET_MS && [...gate.underWay.values()].every((began) => now - began > LONG_POLL_MS),
    shown,
  };
}
