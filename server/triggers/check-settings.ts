import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findConnection } from "~/server/connections/get-connection";
import { connectorFor } from "~/server/connections/kinds";
import { Problem } from "~/server/platform/errors";
import { describeIssues } from "~/server/platform/fields";
import type { Connection } from "~/server/platform/generated/client";
import { listed } from "~/server/platform/wording";
import type { TriggerKind } from "./kind";

export const configField = z.record(z.string(), z.unknown());

/** With its defaults filled in. */
export async function checkConfig(kind: TriggerKind, given: unknown, now: Date): Promise<unknown> {
  const parsed = z.object({ config: kind.config }).safeParse({ config: given });
  if (!parsed.success) throw new Problem("invalid", describeIssues(parsed.error));
  await kind.check?.(parsed.data.config, now);
  return parsed.data.config;
}

export async function chooseConnection(
  scope: Scope,
  kind: TriggerKind,
  slug?: string | null,
): Promise<Connection | null> {
  const connection = slug ? await findConnection(scope, slug) : null;
  if (kind.connectionKinds.length === 0) return null;
  if (connection && kind.connectionKinds.includes(connection.kind)) return connection;
  const names = kind.connectionKinds.map((each) => connectorFor(each).name);
  const either = listed(names, "or");
  throw new Problem("invalid", `connection: this trigger needs a connection to ${either}.`);
}
