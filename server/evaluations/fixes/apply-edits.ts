import { z } from "zod";
import { clip } from "~/server/platform/wording";

export const editsSchema = z
  .array(
    z.object({
      find: z.string().min(1).max(10_000).describe("Text that occurs exactly once in the AOP."),
      replace: z.string().max(10_000),
    }),
  )
  .max(10);

export type Edit = z.output<typeof editsSchema>[number];

type Placed = Edit & { start: number; end: number };

const quote = (text: string): string => `“${clip(text, 80)}”`;

function place(aop: string, { find, replace }: Edit): Placed | string {
  // A file from Windows ends its lines in a way that a model does not copy.
  const inKind = (text: string): string => (aop.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text);
  const [old, fresh] = [inKind(find), inKind(replace)];
  const start = aop.indexOf(old);
  if (start < 0) return `${quote(find)} is not in the AOP.`;
  if (aop.includes(old, start + 1)) return `${quote(find)} is in the AOP more than once.`;
  // An edit that only adds to its text would otherwise apply again and again.
  if (fresh.includes(old) && aop.includes(fresh)) return `The AOP already says ${quote(replace)}`;
  return { find, replace: fresh, start, end: start + old.length };
}

/** Makes all the edits or none. Each is placed in the text as given, so none can act on what another wrote. */
export function applyEdits(aop: string, edits: readonly Edit[]): { aop: string } | { problem: string } {
  const places = edits.map((edit) => place(aop, edit));
  const problems = places.filter((each) => typeof each === "string");
  if (problems.length > 0) return { problem: problems.join(" ") };

  let edited = "";
  let from = 0;
  const placed = places.filter((each) => typeof each !== "string");
  for (const { find, replace, start, end } of placed.toSorted((a, b) => a.start - b.start)) {
    if (start < from) return { problem: `${quote(find)} overlaps another edit.` };
    edited += aop.slice(from, start) + replace;
    from = end;
  }
  edited += aop.slice(from);
  return edited.trim() === "" ? { problem: "The edits would leave the AOP empty." } : { aop: edited };
}
