import { z } from "zod";
import { ServiceError } from "../kit";
import { valueAt } from "../kit/exact-json";
import { canonicalPath, decode, type PathRules, pathField } from "./path";
import { canonicalTarget, type Target } from "./target";

const PLACEHOLDER = /\{([^{}]*)\}/g;

function segmentsOf(path: string): string[] {
  return canonicalPath(path, { encodedSlashes: true }).split("/").map(decode);
}

function nameOf(segment: string): string | undefined {
  return /^\{(\w+)\}$/.exec(segment)?.[1];
}

function unlessRefused<T>(make: () => T): T | null {
  try {
    return make();
  } catch (error) {
    if (error instanceof ServiceError) return null;
    throw error;
  }
}

export const check = z
  .strictObject({
    path: pathField.meta({
      title: "Path written to",
      description: "Such as /refunds, or /orders/{id}/notes, where {id} stands for any one part.",
    }),
    lookup: pathField.meta({
      title: "Look-up",
      description:
        "The path that shows the write, such as /refunds?order={body.order}. " +
        "It can use {body.…}, {query.…}, {reference}, {key} and the names in the path.",
    }),
    listAt: z.string().min(1).optional().meta({
      title: "List is at",
      description: "Where the records are, if the answer wraps them: data, or result.items.",
    }),
    match: z.array(z.string().min(1)).min(1).optional().meta({
      title: "Fields to match",
      description: "A record is the write if it agrees on these. Left empty, on all fields that both have.",
    }),
  })
  .superRefine(({ path, lookup }, context) => {
    const refuse = (field: string, message: string) => context.addIssue({ code: "custom", path: [field], message });
    const segments = unlessRefused(() => segmentsOf(path));
    if (!segments || segments.some((segment) => /[{}?]/.test(segment) && !nameOf(segment))) {
      return refuse("path", "must be a plain path with no query, in which a {name} is a whole part");
    }
    if (!unlessRefused(() => segmentsOf(lookup.replace(/\?.*/s, "")))) refuse("lookup", "leads outside the base URL");
    const known = ["reference", "key", ...segments.map(nameOf)];
    for (const [placeholder, name = ""] of lookup.matchAll(PLACEHOLDER)) {
      if (known.includes(name) || /^(body|query)\../.test(name)) continue;
      refuse("lookup", `${placeholder} is not {body.…}, {query.…}, {reference}, {key} or a name in the path`);
    }
  });

export type Check = z.infer<typeof check>;

/** The values of the check's `{name}` segments, or null if the check is for another path. */
export function matchPath(check: Check, path: string): Map<string, string> | null {
  const wanted = segmentsOf(check.path);
  const given = segmentsOf(path);
  if (wanted.length !== given.length) return null;
  const names = new Map<string, string>();
  for (const [index, segment] of wanted.entries()) {
    const name = nameOf(segment);
    const value = given[index] ?? "";
    if (name) names.set(name, value);
    else if (segment !== value) return null;
  }
  return names;
}

/** An empty value or a dot would turn the look-up into one for something else. */
function templateText(value: unknown): string | null {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") return null;
  const text = String(value);
  return text.isWellFormed() && !/^\.{0,2}$/.test(text) ? encodeURIComponent(text) : null;
}

/** The look-up for one write, or null if the write lacks a value that it needs. */
export function resolveLookup(
  check: Check,
  write: Target & { body?: unknown; reference?: string; key: string },
  rules: PathRules,
): Target | null {
  const names = matchPath(check, write.path);
  let complete = true;
  const path = check.lookup.replace(PLACEHOLDER, (_, name: string) => {
    const text = templateText(names?.get(name) ?? valueAt(write, name));
    if (text === null) complete = false;
    return text ?? "";
  });
  return complete ? unlessRefused(() => canonicalTarget({ path }, rules)) : null;
}
