import { unusable } from "../kit";

interface Reach {
  baseUrl: string;
  hosts: string[];
}

/** The portal's own host, on its own port, or one that the connection lists. */
export function isOurs(url: URL, { baseUrl, hosts }: Reach): boolean {
  if (url.protocol !== "http:" && url.protocol !== "https:") return false;
  const base = new URL(baseUrl);
  // A portal that is set up with https is never spoken to in the clear.
  if (url.host === base.host) return url.protocol === "https:" || base.protocol === "http:";
  return hosts.some((host) => (host.startsWith("*.") ? url.host.endsWith(host.slice(1)) : url.host === host));
}

/** Without the origin where that is the portal's own. */
export function shortened(url: URL, { baseUrl }: Reach): string {
  return url.origin === new URL(baseUrl).origin ? url.pathname + url.search + url.hash : url.href;
}

/** A path that a page shows already has the base's own path in it, and is taken as it is. */
export function addressOf(path: string, reach: Reach): { url: URL; short: string } {
  const base = new URL(`${reach.baseUrl}/`);
  const isWhole = /^([a-z][a-z0-9+.-]*:|\/\/)/i.test(path) || `${path}/`.startsWith(base.pathname);
  const given = isWhole ? path : `./${path.replace(/^\/+/, "")}`;
  const url = URL.canParse(given, base) ? new URL(given, base) : undefined;
  if (!url || !isOurs(url, reach) || url.username || url.password)
    throw unusable("the address is outside this connection's hosts");
  return { url, short: shortened(url, reach) };
}
