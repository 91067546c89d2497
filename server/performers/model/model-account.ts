import type { Workspace } from "~/server/platform/generated/client";
import type { Observer } from "~/server/platform/observer";
import type { Platform } from "~/server/platform/platform";
import { type Endpoint, messagesEndpoint } from "./endpoint";

export const NO_MODEL_KEY = "There is no model key yet. Enter an Anthropic key in Settings.";

export interface ModelAccount {
  key: string;
  endpoint(): Promise<Endpoint>;
  observe: Observer;
}

/** The key from Settings goes before the operator's. Undefined if there is neither. */
export function modelAccount(
  { vault, settings, observe }: Platform,
  workspace: Pick<Workspace, "id" | "modelKey">,
): ModelAccount | undefined {
  const key = workspace.modelKey === null ? settings.modelKey : vault.open(workspace.modelKey, workspace.id);
  if (!key) return undefined;
  let known: Promise<Endpoint> | undefined;
  const endpoint = (): Promise<Endpoint> => {
    known ??= messagesEndpoint(settings.modelUrl ?? "https://api.anthropic.com", key);
    return known;
  };
  return { key, endpoint, observe };
}
