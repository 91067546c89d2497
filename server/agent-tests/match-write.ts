import { isRecord } from "~/connections/kit/exact-json";
import { coversTool } from "~/server/engine/rules";
import { compareCalls } from "~/server/routines/replay/compare-calls";
import type { ExpectedWrite } from "./script";

export interface MadeCall {
  tool: string;
  input: unknown;
}

/** How the call's arguments differ from the others, in sentences. Another wording of the same prose is no difference. */
export function differences({ tool, input }: MadeCall, other: unknown): string[] {
  return compareCalls(tool, "", other, input).differences.map(({ text }) => text);
}

export function isAlike(one: MadeCall, other: MadeCall): boolean {
  return one.tool === other.tool && differences(one, other.input).length === 0;
}

/** To give a write the reference that it lacked changes nothing of what is sent. */
export function isAsRecorded({ tool, input }: MadeCall, recorded: MadeCall): boolean {
  const hadNone = isRecord(input) && isRecord(recorded.input) && recorded.input.reference === undefined;
  return isAlike({ tool, input: hadNone ? { ...input, reference: undefined } : input }, recorded);
}

/** `value` with only the fields that `named` has, at any depth. */
function narrowed(value: unknown, named: unknown): unknown {
  if (!isRecord(value) || !isRecord(named)) return value;
  return Object.fromEntries(Object.keys(named).map((key) => [key, narrowed(value[key], named[key])]));
}

export function differencesFrom({ arguments: named }: ExpectedWrite, { tool, input }: MadeCall): string[] {
  return named ? differences({ tool, input: narrowed(input, named) }, named) : [];
}

export function meets(expected: ExpectedWrite, call: MadeCall): boolean {
  return coversTool(expected, call.tool) && differencesFrom(expected, call).length === 0;
}
