import { connectors } from "~/connections";
import type { Action, Connector, Link, Mailbox } from "~/connections/kit";
import type { Platform } from "../platform/platform";
import { credentialsOf } from "./credentials";
import { openMailbox } from "./mailbox";
import { makeLink, type UseOptions } from "./make-link";
import { maskError, maskResult } from "./mask-outcome";
import { networkError } from "./network-error";

export interface ConnectionRow {
  id: string;
  workspaceId: string;
  practice: boolean;
  slug: string;
  name: string;
  kind: string;
  config: unknown;
  /** Sealed by the vault. */
  secret: string | null;
  /** JSON. */
  catalog?: string | null;
}

export interface OpenConnection {
  id: string;
  slug: string;
  name: string;
  practice: boolean;
  connector: Connector;
  /** With its defaults filled in. */
  config: unknown;
  /** The connector's own, and those in the connection's catalog. */
  actions: Action[];
  /** Its failing holds no queue and fails no run. */
  optional: boolean;
  /** Rejects only with a `ServiceError`, settles when the signal aborts, and lets no secret out. */
  use<T>(options: UseOptions, work: (link: Link<unknown, unknown>) => Promise<T>): Promise<T>;
}

/** Work that obeys the signal gets one turn of the event loop to fail first, as it knows whether anything left. */
function untilAborted<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) return reject(networkError(signal.reason, false));
    const giveUp = () => setImmediate(() => reject(networkError(signal.reason, true)));
    signal.addEventListener("abort", giveUp);
    Promise.resolve()
      .then(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", giveUp));
  });
}

/** Makes no call. The row's kind and config were checked when it was saved, so this throws if they are wrong. */
export function openConnection(platform: Platform, row: ConnectionRow): OpenConnection {
  const connector = connectors.find(({ kind }) => kind === row.kind);
  if (!connector) throw new Error(`The connection ${row.slug} is of an unknown kind, ${row.kind}.`);
  const config = connector.config.parse(row.config);
  const discovered = row.catalog ? (connector.catalog?.actions(JSON.parse(row.catalog), config) ?? []) : [];
  const connection: OpenConnection = {
    id: row.id,
    slug: row.slug,
    name: row.name,
    practice: row.practice,
    connector,
    config,
    actions: [...connector.actions, ...discovered],
    optional: connector.isOptional?.(config) ?? false,
    async use(options, work) {
      const credentials = credentialsOf(platform.vault, connector, row);
      try {
        const mailbox = (slug: string): Mailbox =>
          openMailbox(platform, row, slug, options.signal, (other) => openConnection(platform, other));
        const link = makeLink(platform, { ...row, connector, config }, credentials, options, mailbox);
        return maskResult(await untilAborted(options.signal, () => work(link)), credentials.mask);
      } catch (error) {
        throw maskError(error, credentials.mask);
      }
    },
  };
  return connection;
}
