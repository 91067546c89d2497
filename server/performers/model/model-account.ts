import Anthropic from "@anthropic-ai/sdk";
import type { Workspace } from "~/server/platform/generated/client";
import type { Observer } from "~/server/platform/observer";
import type { Platform } from "~/server/platform/platform";

export const NO_MODEL_KEY = "There is no model key yet. Enter an Anthropic key in Settings.";

export interface ModelAccount {
  client: Anthropic;
  key: string;
  observe: Observer;
}

/** The key from Settings goes before the operator's. Undefined if there is neither. */
export function modelAccount(
  { vault, settings, observe }: Platform,
  workspace: Pick<Workspace, "id" | "modelKey">,
): ModelAccount | undefined {
  const key = workspace.modelKey === null ? settings.modelKey : vault.open(workspace.modelKey, workspace.id);
  if (!key) return undefined;
  const client = new Anthropic({
    apiKey: key,
    // Whatever is left out here, the SDK would read from the environment.
    authToken: null,
    baseURL: settings.modelUrl ?? "https://api.anthropic.com",
    logLevel: "off",
    maxRetries: 0,
    timeout: 3_600_000,
  });
  return { client, key, observe };
}
