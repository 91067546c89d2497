import type { Frame } from "playwright-core";
import { brief } from "../../kit";
import { shortened } from "../addresses";
import type { Session } from "../session/session";

export interface Snapshot {
  /** What seems to be wrong with it. */
  problem?: string;
  path: string;
  title: string;
  status?: number;
  /** The accessibility tree, as YAML, with that of each frame after it. */
  page: string;
  alerts?: string[];
  /** Hosts that the page tried to reach, which are not the connection's. */
  blocked?: string[];
}

const ANSWER_MS = 10_000;
const FRAME_MS = 3000;
const MOST_FRAMES = 10;
const MOST_ALERTS = 10;
/** For the page, and again for all of its frames. */
export const MOST_CHARACTERS = 60_000;

/** Keeps the end too, which is where a page has its buttons and its dialogs. */
function bounded(tree: string, most: number): string {
  if (tree.length <= most) return tree;
  const start = tree.slice(0, most * 0.8).replace(/\n.{0,500}$/, "");
  const end = tree.slice(-most * 0.2).replace(/^.{0,500}\n/, "");
  const left = tree.length - start.length - end.length;
  return `${start}\n# ${left} characters are left out here. Narrow the page with its search, filters or pages.\n${end}`;
}

function treeOf(frame: Frame, timeout: number): Promise<string | undefined> {
  const body = frame.locator("body, frameset, svg:root").first();
  return body.ariaSnapshot({ timeout }).catch(() => undefined);
}

async function framed(frame: Frame): Promise<string[]> {
  const element = await frame.frameElement();
  const name = (await element.getAttribute("title")) ?? frame.name();
  const isShown = await element.isVisible().finally(() => element.dispose());
  const tree = isShown && (await treeOf(frame, FRAME_MS));
  return tree ? [`- iframe ${JSON.stringify(brief(name))}:\n${tree.replace(/^/gm, "  ")}`] : [];
}

/** The page for a performer. It is masked before it is cut, since half a secret would not be recognised. */
export async function snapshot(session: Session): Promise<Snapshot> {
  const { page, gate, link } = session;
  const blocked = [...gate.blocked];
  gate.blocked.clear();
  const alerts = session.alerts.splice(0).slice(-MOST_ALERTS);
  const tree = await session.unlessHeld(treeOf(page.mainFrame(), ANSWER_MS));
  const frames = page.frames().filter((frame) => frame.parentFrame() && /^(http|about:)/.test(frame.url()));
  const asked = tree === undefined ? [] : frames.slice(0, MOST_FRAMES).map((frame) => framed(frame).catch(() => []));
  const inFrames = (await session.unlessHeld(Promise.all(asked)))?.flat().join("\n");
  const title = (tree !== undefined && (await session.unlessHeld(page.title().catch(() => "")))) || "";
  return {
    path: shortened(session.document?.error ? session.document.request.url : new URL(page.url()), link.config),
    title: brief(link.mask(title), 300),
    status: session.document?.reply?.status,
    page: [tree, inFrames].flatMap((each) => (each ? bounded(link.mask(each), MOST_CHARACTERS) : [])).join("\n"),
    alerts: alerts.length > 0 ? alerts.map((alert) => brief(link.mask(alert), 1000)) : undefined,
    blocked: blocked.length > 0 ? blocked : undefined,
  };
}
