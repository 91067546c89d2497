import { isDeepStrictEqual as isSame } from "node:util";
import { ServiceError, unusable } from "../../kit";
import { isOurs } from "../addresses";
import type { Held } from "../session/gate";
import type { PageReply, PageRequest } from "../session/proxy";
import type { Session } from "../session/session";
import { asApproved } from "./correct";
import { requestOf, type Submission } from "./request";

export interface Delivered {
  request: PageRequest;
  reply: PageReply;
}

const MOST_HOPS = 5;

function redirectOf({ request, reply }: Delivered): URL | undefined {
  const location = new Map(reply.headers).get("location");
  const isRedirect = location && reply.status >= 300 && reply.status < 400 && URL.canParse(location, request.url);
  return isRedirect ? new URL(location, request.url) : undefined;
}

/** A double submit is one write, and both of its requests get the one answer. */
async function sendOnce({ gate, link }: Session, held: Held, request: PageRequest): Promise<Delivered> {
  const answerAll = (reply?: PageReply): void => {
    const shown = requestOf(held.request, link);
    const twins = gate.held.filter((each) => isSame(requestOf(each.request, link), shown));
    for (const each of [held, ...twins]) gate.take(each).answer(reply);
  };
  gate.take(held);
  const reply = await gate.send(request).catch((error: unknown) => {
    answerAll();
    throw error;
  });
  answerAll(reply);
  return { request, reply };
}

/** The browser makes the next hop itself, so that it has the right cookies. */
async function nextHop(session: Session, { method }: PageRequest, to: URL): Promise<Held | undefined> {
  const [address] = to.href.split("#");
  const end = performance.now() + session.link.config.partSeconds * 1000;
  for (; isOurs(to, session.link.config) && performance.now() < end; await session.pause()) {
    const hop = session.gate.held.find(({ request }) => request.method === method && request.url.href === address);
    if (hop) return hop;
  }
  return undefined;
}

/**
 * Sends the request that is held. A 307 or a 308 says that it belongs at another address, so it goes on there as the
 * same write, unless `stopsAt` that address.
 */
export async function deliver(
  session: Session,
  first: Held,
  approved: Submission,
  stopsAt: (address: URL) => boolean,
): Promise<Delivered> {
  const request = asApproved(first.request, approved, session.link);
  if (!request) throw unusable("the page's request could not be made to say exactly what was approved");
  let last = await sendOnce(session, first, request);
  for (let hops = 0; ; hops++) {
    const { status } = last.reply;
    const to = redirectOf(last);
    if (!to || (status !== 307 && status !== 308) || stopsAt(to)) return last;
    const hop = hops < MOST_HOPS ? await nextHop(session, request, to) : undefined;
    if (!hop)
      throw new ServiceError("unavailable", `passed the request on to ${to.host}, and it was not followed there`, {
        status,
        maybeApplied: true,
      });
    // The first hop was answered, so a second that fails to leave proves nothing.
    last = await sendOnce(session, hop, { ...hop.request, body: request.body }).catch((error: Error) => {
      throw new ServiceError("network", error.message, { maybeApplied: true });
    });
  }
}
