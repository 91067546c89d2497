import type { Workspace } from "~/server/platform/generated/client";
import type { Observer } from "~/server/platform/observer";
import type { Platform } from "~/server/platform/platform";
import type { Endpoint } from "./post-message";

export const NO_MODEL_KEY = "There is no model key yet. Enter an Anthropic key in Settings.";

export interface ModelAccount extends Endpoint {
  observe: Observer;
}

/** The key from Settings goes before the operator's. Undefined if there is neither. */
export function modelAccount(
  { vault, settings, observe }: Platform,
  workspace: Pick<Workspace, "id" | "modelKey">,
): ModelAccount | undefined {
  const key = workspace.modelKey === null ? settings.modelKey : vault.open(workspace.modelKey, workspace.id);
  if (!key) return undefined;
  const base = (settings.modelUrl ?? "https://api.anthropic.com").replace(/\/$/, "");
  return { url: new URL(`${base}/v1/messages`), key, observe };
}
