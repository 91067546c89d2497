import { createHash } from "node:crypto";
import { z } from "zod";
import type { BrowserLink } from "../config";
import { SUB_TYPES } from "../recovery/troubles";

const recordSchema = z.object({
  /** One sign-in is made at a time. The turn lapses, in case its holder died. */
  turn: z.object({ holder: z.string(), until: z.number() }).optional(),
  /** Credentials that must not be sent again, by fingerprint. Each is put here before it is sent, and taken out if it works. */
  barred: z
    .record(z.string(), z.object({ subType: z.enum([...SUB_TYPES.AUTHENTICATION, "OTHER"]), message: z.string() }))
    .default({}),
  /** When the last authenticator code that was used runs out. A portal takes each code once. */
  codeSpentUntil: z.number().default(0),
});

/** What all workers know of a connection's sign-ins. It is wiped when a person saves the credentials. */
export type SignInRecord = z.infer<typeof recordSchema>;

/** `change` edits the record in place. It is called again if another worker got there first. */
export async function withRecord<T>(link: BrowserLink, change: (record: SignInRecord) => T): Promise<T> {
  return link.changeNotes((notes) => {
    const record = recordSchema.parse(JSON.parse(notes ?? "{}"));
    const result = change(record);
    return { notes: JSON.stringify(record), result };
  });
}

export function fingerprintOf(...credentials: (string | undefined)[]): string {
  return createHash("sha256").update(JSON.stringify(credentials)).digest("base64url");
}
