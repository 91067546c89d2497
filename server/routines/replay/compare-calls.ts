import { isRecord } from "~/connections/kit/exact-json";
import { sameJson } from "~/server/platform/fingerprint";
import { clip } from "~/server/platform/wording";
import { figuresIn } from "./figures";
import type { Difference } from "./report";

/** Fields that hold sentences. Any other field, such as a name or a status, must match to the letter. */
const PROSE = /^(?:body|text|html|message|subject|content|comment|description|notes?|summary|reason)$/i;

/** What only the team reads, by tool. */
const FOR_THE_TEAM: Record<string, string[] | undefined> = {
  complete_case: ["summary"],
  fail_case: ["reason"],
  postpone_case: ["reason"],
  hand_over: ["note"],
  request_approval: ["title", "description"],
  ask_person: ["question"],
};

export interface Comparison {
  differences: Difference[];
  wording: Difference[];
}

type Pair = { path: string[]; recorded: unknown; routine: unknown };

function unequalParts({ path, recorded, routine }: Pair): Pair[] {
  if (isRecord(recorded) && isRecord(routine)) {
    return [...new Set([...Object.keys(recorded), ...Object.keys(routine)])].flatMap((key) =>
      unequalParts({ path: [...path, key], recorded: recorded[key], routine: routine[key] }),
    );
  }
  if (Array.isArray(recorded) && Array.isArray(routine) && recorded.length === routine.length) {
    return recorded.flatMap((item, at) =>
      unequalParts({ path: [...path, String(at)], recorded: item, routine: routine[at] }),
    );
  }
  return sameJson({ value: recorded }, { value: routine }) ? [] : [{ path, recorded, routine }];
}

/** A few words at least, and not a document in disguise. */
const isSentence = (text: string): boolean => /\p{L}\S*\s+\S/u.test(text) && !/^\s*(?:[{[]|<\?xml)/.test(text);

/** Undefined where the two are the same but for their wording. */
function whatDiffers(tool: string, { path, recorded, routine }: Pair): string | undefined {
  const field = path.join(".");
  const forTheTeam = FOR_THE_TEAM[tool]?.includes(field);
  if (typeof recorded !== "string" || typeof routine !== "string") return `The ${field} is different.`;
  if (!forTheTeam && !(PROSE.test(path.at(-1) ?? "") && isSentence(recorded) && isSentence(routine)))
    return `The ${field} is different.`;

  const [before, after] = [figuresIn(recorded), figuresIn(routine)];
  const dropped = clip([...before].filter((figure) => !after.has(figure)).join(", "), 200);
  const added = clip([...after].filter((figure) => !before.has(figure)).join(", "), 200);
  if (dropped && added) return `The ${field} says ${added} in place of ${dropped}.`;
  // The team's own texts may say more or less. What leaves the company may not.
  if (forTheTeam) return undefined;
  if (dropped) return `The ${field} leaves out ${dropped}.`;
  return added ? `The ${field} adds ${added}.` : undefined;
}

export function shown(value: unknown): string | undefined {
  return value === undefined ? undefined : clip(typeof value === "string" ? value : JSON.stringify(value), 1000);
}

/** Compares two calls of one tool, by their canonical arguments. */
export function compareCalls(tool: string, step: string, recorded: unknown, routine: unknown): Comparison {
  const comparison: Comparison = { differences: [], wording: [] };
  for (const pair of unequalParts({ path: [], recorded, routine })) {
    // They are only suggestions to whoever answers.
    if (tool === "ask_person" && pair.path[0] === "options") continue;
    const text = whatDiffers(tool, pair);
    (text ? comparison.differences : comparison.wording).push({
      step,
      text: text ?? `The ${pair.path.join(".")} is worded differently.`,
      recorded: shown(pair.recorded),
      routine: shown(pair.routine),
    });
  }
  return comparison;
}
