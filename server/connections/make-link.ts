import { type Connector, type Link, type Mailbox, ServiceError, type Visit } from "~/connections/kit";
import { practiceKind } from "~/stand-ins/seeds";
import { messageOf } from "../platform/errors";
import type { Platform } from "../platform/platform";
import { practiceFetch } from "../practice/practice-fetch";
import { forbiddenHost, plainHost, reachableAddresses } from "./address-rule";
import { caseAccess } from "./case-access";
import { changingNotes } from "./connection-notes";
import { type Credentials, readSecret } from "./credentials";
import { guardedFetch } from "./guarded-fetch";
import { networkError } from "./network-error";
import { RENEWAL_MS, renewSecret } from "./renew-secret";

export interface UseOptions {
  signal: AbortSignal;
  /** Called just before each request's first byte. It throws to forbid the send. */
  beforeSend?: () => void;
  caseId?: string;
  visit?: Visit;
}

interface Linked {
  id: string;
  workspaceId: string;
  practice: boolean;
  name: string;
  connector: Connector;
  config: unknown;
}

/** All that a connector gets for one call. */
export function makeLink(
  platform: Platform,
  connection: Linked,
  credentials: Credentials,
  { signal, beforeSend, caseId, visit }: UseOptions,
  mailbox: (slug: string) => Mailbox,
): Link<unknown, unknown> {
  const { allowHosts, localCommands, browsers } = platform.settings;
  const { id, workspaceId, connector, config } = connection;
  const fetchUntil = (until: AbortSignal): typeof fetch =>
    connection.practice
      ? practiceFetch(
          platform,
          { workspaceId, kind: practiceKind.parse(connector.kind) },
          { signal: until, beforeSend },
        )
      : guardedFetch({ allowHosts, signal: until, beforeSend });
  return {
    ...caseAccess(platform, connection, caseId),
    config,
    signal,
    memory: credentials.memory,
    changeNotes: changingNotes(platform, id),
    mailbox,
    hide: credentials.hide,
    mask: credentials.mask,
    maskWith: credentials.maskWith,
    browsers,
    visit,
    get secret() {
      return credentials.secret;
    },
    now: () => platform.clock.now(),
    fetch: fetchUntil(signal),

    async resolve(host) {
      const addresses = await reachableAddresses(plainHost(host), allowHosts).catch((error: unknown) => {
        throw networkError(error, false);
      });
      const chosen = addresses.find(({ family }) => family === 4) ?? addresses[0];
      if (!chosen) throw forbiddenHost(host);
      return chosen.address;
    },

    beforeSend() {
      try {
        signal.throwIfAborted();
        beforeSend?.();
      } catch (error) {
        throw new ServiceError("network", `was not called: ${messageOf(error)}`, { maybeApplied: false });
      }
    },

    async renewSecret(isStale, renew) {
      const secret = await renewSecret(platform, {
        connectionId: id,
        signal,
        isStale,
        describe: connector.ownChanges?.describe,
        open: (sealed) => readSecret(platform.vault, connector, id, sealed),
        renew: (stored) => renew(stored, fetchUntil(AbortSignal.timeout(RENEWAL_MS))),
      }).catch((error: unknown) => {
        throw error instanceof ServiceError ? error : networkError(error, false);
      });
      credentials.replace(secret);
      return secret;
    },

    localCommand(name) {
      const command = Object.hasOwn(localCommands, name) ? localCommands[name] : undefined;
      credentials.hideForGood(Object.values(command?.env ?? {}));
      return command;
    },
  };
}
