import type { Exchange, Gate } from "../session/gate";
import type { PageRequest } from "../session/proxy";

/** What a page's requests say of it. */
export interface Traffic {
  /** The page itself is on its way. */
  navigating: boolean;
  /** So is the page of one of its frames. */
  framing: boolean;
  /** It is waiting for a script or for data. Pictures and polls do not count. */
  fetching: boolean;
  /** No request has begun or ended just now, and none is under way but those that never end. */
  quiet: boolean;
  /** The last try at one of its scripts, or at some of its data, met a fault of the portal's. */
  partFailed: boolean;
}

const QUIET_MS = 200;
/** A request that has been open this long is taken for a long poll. */
const LONG_POLL_MS = 5000;
/** So many answers from one path within one wait are polling. */
const POLLS = 3;

const headerOf = ({ headers }: PageRequest, wanted: string): string =>
  headers.find(([name]) => name === wanted)?.[1] ?? "";
const isFrame = (request: PageRequest): boolean => headerOf(request, "sec-fetch-dest").endsWith("frame");
const isPage = (request: PageRequest): boolean => request.navigates && !isFrame(request);
const isOrnament = (request: PageRequest): boolean =>
  /^image\//.test(headerOf(request, "accept")) || /^(font|audio|video)$/.test(headerOf(request, "sec-fetch-dest"));

function polledIn(exchanges: Exchange[]): Set<string> {
  const counts = new Map<string, number>();
  for (const { request } of exchanges) counts.set(request.url.pathname, (counts.get(request.url.pathname) ?? 0) + 1);
  return new Set([...counts].filter(([, count]) => count >= POLLS).map(([path]) => path));
}

/** `since` is when the wait began, by `performance.now()`. */
export function trafficOf({ exchanges, underWay, activeAt }: Gate, since: number): Traffic {
  const now = performance.now();
  const startOf = ({ startedAt }: Exchange): number => now - (Date.now() - startedAt.getTime());
  // What an earlier page was waiting for is nothing to this one, even if the portal never answers it.
  const pages = [...underWay].filter(([request]) => isPage(request)).map(([, began]) => began);
  const arrivals = exchanges.filter(({ request, reply }) => isPage(request) && reply && reply.status !== 204);
  const pageBegan = Math.max(0, ...pages, ...arrivals.map((each) => startOf(each) - 2));
  for (const [request, began] of underWay) if (began < pageBegan && request.method === "GET") underWay.delete(request);

  const parts = exchanges.filter((each) => !each.request.navigates && startOf(each) >= pageBegan);
  const polled = polledIn(parts.filter((each) => startOf(each) >= since));
  const counts = (request: PageRequest): boolean => request.navigates || !polled.has(request.url.pathname);
  const open = [...underWay].filter(([request]) => counts(request));
  const ends = exchanges.filter(({ request }) => counts(request)).map((each) => startOf(each) + each.ms);
  const stirredAt = polled.size > 0 ? Math.max(since, ...ends) : activeAt;
  const latest = new Map(parts.map((each) => [each.request.url.pathname, each]));
  return {
    navigating: open.some(([request]) => isPage(request)),
    framing: open.some(([request]) => isFrame(request)),
    fetching: open.some(([request]) => !isOrnament(request)),
    quiet: now - stirredAt > QUIET_MS && open.every(([, began]) => now - began > LONG_POLL_MS),
    partFailed: [...latest.values()].some(
      ({ request, reply }) => !isOrnament(request) && (reply?.status ?? 500) >= 500,
    ),
  };
}
