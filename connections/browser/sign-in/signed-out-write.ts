import { ServiceError } from "../../kit";
import { isAccountDemand } from "../account/recognise";
import { awaitPage } from "../page/await-page";
import { isSignInAddress, SIGNS_OUT } from "../page/classify-sign-in";
import type { PageReply, PageRequest } from "../session/proxy";
import type { Session } from "../session/session";

const GLANCE_SECONDS = 3;

const headerOf = ({ headers }: PageRequest | PageReply, wanted: string): string | undefined =>
  headers.find(([name]) => name === wanted)?.[1];

/** A guard that turns a request away notes where to come back to: the write's own address, or the page of its form. */
function leadsBack(location: URL, request: PageRequest): boolean {
  const places = [request.url, new URL(headerOf(request, "referer") ?? request.url)].map(({ pathname }) => pathname);
  return [...location.searchParams.values()].some(
    (value) =>
      /^(\/|http)/.test(value) && URL.canParse(value, location) && places.includes(new URL(value, location).pathname),
  );
}

/**
 * The error for a write that the portal answered by asking to sign in, if it did. Call it once the page has the reply,
 * and before a checkpoint is saved: the step is then made again from the one before, which signs in.
 */
export async function signedOutBy(
  session: Session,
  request: PageRequest,
  reply: PageReply,
): Promise<ServiceError | undefined> {
  const { status, body } = reply;
  if (SIGNS_OUT.test(request.url.pathname)) return undefined;
  const target = status >= 300 && status < 400 ? headerOf(reply, "location") : undefined;
  const location = target && URL.canParse(target, request.url) ? new URL(target, request.url) : undefined;
  async function showsSignIn(): Promise<boolean> {
    if (!request.navigates || !(location || /type=["']?password/i.test(body.toString()))) return false;
    const seen = await awaitPage(session, GLANCE_SECONDS).catch(() => undefined);
    // A write that led to a page of its own was taken, whatever became of that page.
    return (
      (seen?.category === "LOGGED_OUT" || isAccountDemand(seen)) &&
      session.page.url() === (location ?? request.url).href
    );
  }
  if (status !== 401 && !(location && isSignInAddress(location.href)) && !(await showsSignIn())) return undefined;

  const isCertain = status === 401 || (location !== undefined && leadsBack(location, request));
  const message = isCertain
    ? "turned the submit away, since the session had ended"
    : "answered with a page about signing in";
  return new ServiceError("network", message, { status, maybeApplied: !isCertain });
}
