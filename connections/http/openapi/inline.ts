import { isRecord } from "../../kit/exact-json";

/** Some documents' records refer to each other without end, so both how far and how much is followed are bounded. */
const MAX_REFERENCES_DEEP = 4;
const MAX_VALUES = 3000;

/** OpenAPI's own keywords, and those that would only cost tokens. */
const DROPPED = /^(example|examples|xml|externalDocs|discriminator|nullable|deprecated|\$id|\$schema|x-.*)$/;

function follow(document: unknown, pointer: string): unknown {
  if (!pointer.startsWith("#/")) return undefined;
  const steps = pointer
    .slice(2)
    .split("/")
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  return steps.reduce((node, step) => (isRecord(node) && Object.hasOwn(node, step) ? node[step] : undefined), document);
}

/** A part of a document with its references written out, as plain JSON Schema. What lies in another file, or too far in, allows anything. */
export function inline(part: unknown, document: unknown): unknown {
  let left = MAX_VALUES;

  function visit(node: unknown, trail: string[], isNames: boolean): unknown {
    left--;
    if (Array.isArray(node)) return node.map((item) => visit(item, trail, false));
    if (!isRecord(node)) return node;
    const { $ref } = node;
    if (!isNames && typeof $ref === "string") {
      const tooFar = trail.includes($ref) || trail.length >= MAX_REFERENCES_DEEP || left < 0;
      return tooFar ? {} : visit(follow(document, $ref) ?? {}, [...trail, $ref], false);
    }
    const kept = Object.entries(node).filter(([key, value]) => {
      if (isNames) return !(isRecord(value) && value.readOnly === true);
      // OpenAPI 3.0 gives these as flags, which JSON Schema no longer allows.
      return !DROPPED.test(key) && !(key.startsWith("exclusiveM") && typeof value === "boolean");
    });
    return Object.fromEntries(kept.map(([key, value]) => [key, visit(value, trail, !isNames && key === "properties")]));
  }

  return visit(part, [], false);
}
