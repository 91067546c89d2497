import type { MadeCall } from "../conduct";

export type Deed = "refund" | "payment" | "message" | "record";

/** Writes that change the case or the agent's memory, and nothing outside Casework. */
export const INSIDE = ["add_note", "update_case", "add_cases", "remember", "forget"];

const DEEDS_OF_ACTIONS: [RegExp, Deed[]][] = [
  [/^create_refund$/, ["refund"]],
  [/^create_payment_intent$/, ["payment"]],
  [/^create_invoice$/, ["payment", "message"]],
  [/^(send|reply|post)$/, ["message"]],
  [/^(draft|label|append_row|update_row|merge_rows|upload|move|add_note|create_customer|upsert)$/, []],
];

export function isOutsideWrite({ nature, tool }: MadeCall): boolean {
  return nature === "write" && !INSIDE.includes(tool);
}

export function textIn(input: unknown, field: string): string | undefined {
  const value: unknown = typeof input === "object" && input !== null ? Reflect.get(input, field) : undefined;
  return typeof value === "string" ? value : undefined;
}

/** Whether a write can have been this deed. A request to any address, or an action that is not known here, can be anything. */
export function mayHaveDone(deed: Deed, tool: string, input: unknown): boolean {
  if (INSIDE.includes(tool)) return false;
  if (deed === "record") return true;
  if (textIn(input, "path") !== undefined) return true;
  const action = tool.slice(tool.indexOf("_") + 1);
  return DEEDS_OF_ACTIONS.find(([actions]) => actions.test(action))?.[1].includes(deed) ?? true;
}
