import { z } from "zod";
import type { Connector } from "~/connections/kit";
import type { Scope } from "~/server/access/scope";
import { liftHold } from "~/server/engine/holds/lift-hold";
import { connectionIdOf } from "~/server/engine/holds/subjects";
import { emitEvent } from "~/server/engine/sql/emit-event";
import type { Store } from "~/server/platform/database";
import { Problem } from "~/server/platform/errors";
import { describeIssues, nameField, slugField } from "~/server/platform/fields";
import { sameJson } from "~/server/platform/fingerprint";
import type { Connection } from "~/server/platform/generated/client";
import { newId } from "~/server/platform/ids";
import { lookAgain } from "~/server/triggers/look-again";
import { reviseWorkspace } from "~/server/workspace/revise-workspace";
import { readSecret } from "./credentials";
import { findConnection, getConnection } from "./get-connection";
import { connectorFor } from "./kinds";

const fields = z.record(z.string(), z.json());

export const newConnection = z.strictObject({
  slug: slugField,
  name: nameField.optional(),
  kind: z.string(),
  config: fields.default({}),
  secret: fields.nullish(),
});

/** A config or a secret replaces the old one whole. A secret that is left out stays, and null removes it. With `keepOthers`, only the secret's fields that are given change. */
export const connectionChanges = z.strictObject({
  slug: z.string(),
  name: nameField.optional(),
  config: fields.optional(),
  secret: fields.nullish(),
  keepOthers: z.boolean().optional(),
});

export function checkSettings(connector: Connector, given: { config?: unknown; secret?: unknown }): void {
  const schema = z.object({ config: connector.config.optional(), secret: connector.secret.optional() });
  const parsed = schema.safeParse(given);
  if (!parsed.success) throw new Problem("invalid", describeIssues(parsed.error));
}

export function sealSecret({ vault }: Scope, secret: object | null | undefined, id: string): string | null {
  return secret && Object.keys(secret).length > 0 ? vault.seal(JSON.stringify(secret), id) : null;
}

function mergedSecret(
  { vault }: Scope,
  { id, secret }: Connection,
  given: z.output<typeof fields>,
): z.output<typeof fields> {
  const { expiresAt, ...kept } = fields.parse(JSON.parse(secret === null ? "{}" : vault.open(secret, id)));
  // An expiry belongs to the token that it came with.
  return { ...kept, ...(expiresAt !== undefined && !given.accessToken && { expiresAt }), ...given };
}

export async function createConnection(
  scope: Scope,
  { slug, name = slug, kind, config, secret }: z.output<typeof newConnection>,
) {
  checkSettings(connectorFor(kind), { config, secret: secret ?? {} });
  const id = newId();
  const now = scope.clock.now();
  const data = {
    id,
    workspaceId: scope.caller.workspaceId,
    slug,
    name,
    kind,
    config,
    secret: sealSecret(scope, secret, id),
    createdAt: now,
    updatedAt: now,
  };
  const { count } = await scope.db.connection.createMany({ data, skipDuplicates: true });
  if (count === 0) throw new Problem("conflict", `There is already a connection called “${slug}”.`);
  return getConnection(scope, slug);
}

/** The settings that say where credentials are sent. An OpenAPI document's address gets none. */
const DESTINATION = /^(?!openApi).*(url|host)$|^account$/i;

function movedSetting(row: Connection, config: z.output<typeof fields>): string | undefined {
  const before = fields.parse(row.config);
  const placeOf = (value: unknown): string =>
    URL.canParse(String(value)) ? new URL(String(value)).origin : String(value);
  // A portal's password is typed on any of its hosts.
  const hostsIn = ({ hosts }: typeof config): unknown[] => (Array.isArray(hosts) ? hosts : []);
  if (hostsIn(config).some((host) => !hostsIn(before).includes(host))) return "hosts";
  return Object.keys(config).find((name) => DESTINATION.test(name) && placeOf(config[name]) !== placeOf(before[name]));
}

/** Stored credentials are never shown again, so they must not be sent to an address of the editor's choosing either. */
function refuseRedirecting(row: Connection, config: z.output<typeof fields>): void {
  const moved = movedSetting(row, config);
  if (moved)
    throw new Problem(
      "invalid",
      `config.${moved}: this would send the stored credentials to a new address. Enter them all again along with it.`,
    );
}

/** With what only Casework knows of the account, unless that would go to a new address. */
function withOwnChanges(
  { vault }: Scope,
  row: Connection,
  { config, secret }: Pick<z.output<typeof connectionChanges>, "config" | "secret">,
): object | null | undefined {
  const connector = connectorFor(row.kind);
  if (!connector.ownChanges || !secret || Object.keys(secret).length === 0) return secret;
  let stored: unknown = {};
  try {
    if (!config || !movedSetting(row, config)) stored = readSecret(vault, connector, row.id, row.secret);
  } catch {
    // Credentials that cannot be read are being entered again.
  }
  return z.looseObject({}).parse(connector.ownChanges.afterEdit(stored, secret));
}

export async function liftHoldsOn(tx: Store, { id, workspaceId }: Connection, now: Date): Promise<void> {
  const holds = await tx.db.hold.findMany({ where: { workspaceId } });
  for (const { subject } of holds) if (connectionIdOf(subject) === id) await liftHold(tx, workspaceId, subject, now);
  await lookAgain(tx, { connectionId: id, failures: { gt: 0 } }, now);
}

type Change = "edited" | "signed_in" | "removed";

/** Says that credentials changed, and nothing of what they are. */
export function announceCredentials(
  tx: Store,
  { caller, clock }: Scope,
  { slug, name, kind }: Pick<Connection, "slug" | "name" | "kind">,
  how: Change,
): Promise<void> {
  const facts = { connection: { slug, name, kind }, how, by: caller.name };
  return emitEvent(tx, caller, { type: "credential.updated", facts }, clock.now());
}

/** New settings or credentials lift every hold on the connection. Runs under way use them from their next step. */
export async function updateConnection(
  scope: Scope,
  { slug, name, config, secret: given, keepOthers }: z.output<typeof connectionChanges>,
  how: Change = "edited",
) {
  const { id, kind, practice } = await findConnection(scope, slug);
  if (practice) throw new Problem("conflict", "A practice connection has no settings. Swap it for a real one instead.");
  const now = scope.clock.now();
  await reviseWorkspace(scope, async (tx) => {
    // Updating it first locks the row, so that a token which a worker is storing just now is not merged away.
    const row = await tx.db.connection.update({ where: { id }, data: { name, updatedAt: now } });
    if (config === undefined && given === undefined) return;
    const secret = given && keepOthers ? mergedSecret(scope, row, given) : given;
    checkSettings(connectorFor(kind), { config, secret: secret === null ? {} : secret });
    if (config && row.secret !== null && (given === undefined || (given && keepOthers))) refuseRedirecting(row, config);

    const kept = withOwnChanges(scope, row, { config, secret });
    const credentials = kept === undefined ? {} : { secret: sealSecret(scope, kept, id), renewingUntil: null };
    const notes = given && Object.keys(given).length > 0 ? null : undefined;
    await tx.db.connection.update({ where: { id }, data: { config, notes, ...credentials } });
    // Under other settings or in another account, the service might not know a resend for one.
    if (secret !== undefined || !sameJson(config, row.config)) {
      await tx.db.effect.updateMany({ where: { connectionId: id, status: "unknown" }, data: { resendUntil: null } });
    }
    await liftHoldsOn(tx, row, now);
    if (given && Object.keys(given).length > 0) await announceCredentials(tx, scope, row, how);
    else if (credentials.secret === null && row.secret !== null) await announceCredentials(tx, scope, row, "removed");
  });
  return getConnection(scope, slug);
}
