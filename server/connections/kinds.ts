import type { z } from "zod";
import { connectors } from "~/connections";
import type { Action, Connector } from "~/connections/kit";
import { jsonSchemaOf } from "~/server/engine/define-tool";
import { Problem } from "~/server/platform/errors";
import type { actionView, kindView } from "./connection-view";

export function connectorFor(kind: string): Connector {
  const connector = connectors.find((candidate) => candidate.kind === kind);
  if (!connector)
    throw new Problem(
      "invalid",
      `kind: there is no kind “${kind}”. There are ${connectors.map((known) => known.kind).join(", ")}.`,
    );
  return connector;
}

export function inputSchemaOf(action: Action): Record<string, unknown> {
  return action.inputSchema ?? jsonSchemaOf(action.input);
}

export function toActionView(action: Action): z.input<typeof actionView> {
  return {
    ...action,
    inputSchema: inputSchemaOf(action),
    movesMoney: action.nature !== "read" && action.movesMoney === true,
    held: "held" in action,
  };
}

export function listKinds(): { items: z.input<typeof kindView>[]; nextCursor: null } {
  const items = connectors.map(({ kind, name, description, setUp, config, secret, oauth, resource, actions }) => ({
    kind,
    name,
    description,
    setUp,
    oauthProvider: oauth?.provider ?? null,
    configSchema: jsonSchemaOf(config),
    secretSchema: jsonSchemaOf(secret),
    resourceNoun: resource?.noun ?? null,
    actions: actions.map(toActionView),
  }));
  return { items, nextCursor: null };
}
