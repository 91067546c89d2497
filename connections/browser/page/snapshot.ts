import { shortened } from "../addresses";
import type { Session } from "../session/session";

export interface Snapshot {
  path: string;
  title: string;
  status?: number;
  /** The accessibility tree, as YAML. */
  page: string;
  alerts?: string[];
  /** Hosts that the page tried to reach, which are not the connection's. */
  blocked?: string[];
}

const ANSWER_MS = 5000;

/** The page for a performer. It is not masked yet. */
export async function snapshot(session: Session): Promise<Snapshot> {
  const { page, gate, link } = session;
  const blocked = [...gate.blocked];
  gate.blocked.clear();
  const alerts = session.alerts.splice(0);
  const tree = await session.unlessHeld(
    page
      .locator("body")
      .ariaSnapshot({ timeout: ANSWER_MS })
      .catch(() => undefined),
  );
  return {
    path: shortened(session.document?.error ? session.document.request.url : new URL(page.url()), link.config),
    title: (tree !== undefined && (await session.unlessHeld(page.title().catch(() => "")))) || "",
    status: session.document?.reply?.status,
    page: tree ?? "",
    alerts: alerts.length > 0 ? alerts : undefined,
    blocked: blocked.length > 0 ? blocked : undefined,
  };
}
