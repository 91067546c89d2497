import { connectors } from "~/connections";
import { builtInTools } from "~/server/runs/built-in-tools";
import type { Service, Settings } from "./context";
import type { Linted } from "./finding";
import { lintAop } from "./lint-aop";

/** Whatever the agent's settings, these names are never a slip. */
export function builtInNames(): string[] {
  return [...builtInTools({ handsOverTo: [], memory: true }).map(({ name }) => name), "read_reference"];
}

/** With no workspace to ask. A connection called after a kind, such as `stripe`, is taken to be of that kind. */
export function lintAlone(aop: string, settings: Settings): Linted {
  const slugs = new Set([...(settings.connections ?? []), ...connectors.map(({ kind }) => kind)]);
  const services = [...slugs].map((slug): Service => {
    const connector = connectors.find(({ kind }) => kind === slug);
    return { slug, name: connector?.name ?? slug, kind: connector?.kind, actions: connector?.actions ?? [] };
  });
  return lintAop(aop, { settings, services, builtInTools: builtInNames() });
}
