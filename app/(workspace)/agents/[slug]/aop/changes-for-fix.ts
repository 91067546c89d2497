import type { Connection, Draft } from "~/app/ui/views";
import { offeredActions, withMoneyRules } from "../connections-panel";
import type { LintFinding } from "./use-lint";

type SettingsFix = Exclude<NonNullable<LintFinding["fix"]>, { do: "edit_text" }>;

/** A connection or an action arrives as it does when it is ticked: one that moves money, with its rule. */
export function changesFor(fix: SettingsFix, draft: Draft, connections: Connection[]): Partial<Draft> {
  if (fix.do === "add_rule") return { rules: draft.rules.toSpliced(fix.at, 0, fix.rule) };
  if (fix.do === "allow_handover") return { handsOverTo: [...draft.handsOverTo, fix.agent] };
  const connection = connections.find(({ slug }) => slug === fix.connection);
  if (!connection) return {};
  const { [connection.slug]: _narrowed, ...others } = draft.actions;
  const offered = offeredActions(draft, connection).map(({ name }) => name);
  const changes =
    fix.do === "add_connection"
      ? { connections: [...draft.connections, connection.slug], actions: others }
      : { actions: { ...others, [connection.slug]: [...offered, fix.action] } };
  return withMoneyRules(draft, changes, connection);
}
