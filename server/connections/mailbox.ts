import { z } from "zod";
import { type Action, type Link, type Mailbox, ServiceError } from "~/connections/kit";
import type { Connection } from "../platform/generated/client";
import type { Platform } from "../platform/platform";
import { caught, describeError } from "./fault-of";

const found = z.object({ mails: z.array(z.object({ id: z.string() })) });
const mail = z.object({ from: z.string().optional(), subject: z.string().default(""), text: z.string().default("") });

interface Opened {
  name: string;
  actions: Action[];
  use<T>(options: { signal: AbortSignal }, work: (link: Link<unknown, unknown>) => Promise<T>): Promise<T>;
}

/** A mail connection of the same workspace, for a connection whose sign-in codes arrive there. */
export function openMailbox(
  platform: Platform,
  { workspaceId, practice }: { workspaceId: string; practice: boolean },
  slug: string,
  signal: AbortSignal,
  open: (row: Connection) => Opened,
): Mailbox {
  async function read(name: string, input: object): Promise<unknown> {
    const where = { workspaceId, slug, practice, kind: { in: ["gmail", "email"] } };
    const row = await platform.db.connection.findFirst({ where });
    const connection = row && open(row);
    const action = connection?.actions.find((each) => each.name === name);
    if (!connection || !action || !("read" in action)) {
      const message = `gets its sign-in codes from “${slug}”, which is no Gmail or email connection`;
      throw new ServiceError("auth", message, { maybeApplied: false });
    }
    const answer = await caught(connection.use({ signal }, (link) => action.read(link, action.input.parse(input))));
    if ("value" in answer) return answer.value;
    const why = describeError(answer.error, connection.name);
    throw new ServiceError("unavailable", `could not get its sign-in code. ${why}`, { maybeApplied: false });
  }
  return {
    latestFrom: async (from) => found.parse(await read("search", { from, limit: 5 })).mails.map(({ id }) => id),
    read: async (id) => mail.parse(await read("read", { id })),
  };
}
