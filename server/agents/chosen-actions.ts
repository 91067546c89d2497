import type { Action } from "~/connections/kit";
import type { OpenConnection } from "~/server/connections/open-connection";
import type { Definition } from "./definition";

/** The actions of a connection that an agent version may use: all of them, unless it lists some. */
export function chosenActions({ actions: narrowed }: Definition, { slug, actions }: OpenConnection): Action[] {
  const names = Object.hasOwn(narrowed, slug) ? narrowed[slug] : undefined;
  // A held request is no choice of the agent's. A rule is what forbids it.
  return names ? actions.filter((action) => names.includes(action.name) || "held" in action) : actions;
}
