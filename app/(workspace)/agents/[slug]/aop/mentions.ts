/** Something that an AOP can name with an @. */
export interface Mentionable {
  name: string;
  kind: "Connection" | "Action" | "Agent" | "Snippet" | "Reference file" | "Built-in tool";
  title: string;
  /** It exists, but this agent cannot use it yet. */
  isUnused?: boolean;
}

export interface Mention {
  name: string;
  from: number;
  to: number;
}

/** What an @ cannot follow, if it is to begin a mention and not be part of an address. */
export const NOT_AFTER = String.raw`(?<![\p{L}\p{N}.+@/\\-]|[\p{L}\p{N}]_)`;

const CODE = "^```[^]*?^```|`[^`\\n]+`";
const NOT_A_DOMAIN = String.raw`(?![\w-]*\.[a-z])`;
const CODE_OR_MENTION = new RegExp(
  String.raw`${CODE}|${NOT_AFTER}@${NOT_A_DOMAIN}([A-Za-z0-9](?:[\w-]*[A-Za-z0-9])?)`,
  "gmu",
);

/** An email address, a domain such as @example.com, and anything in backticks are not mentions. */
export function findMentions(text: string): Mention[] {
  return [...text.matchAll(CODE_OR_MENTION)].flatMap(({ 0: whole, 1: name, index }) =>
    name ? [{ name, from: index, to: index + whole.length }] : [],
  );
}

/** Where two things share a name, the one that the agent can use is meant. */
export function byName(mentionables: Mentionable[]): Map<string, Mentionable> {
  const known = new Map<string, Mentionable>();
  for (const each of mentionables) {
    const taken = known.get(each.name);
    if (!taken || (taken.isUnused && !each.isUnused)) known.set(each.name, each);
  }
  return known;
}

export type Known = ReadonlyMap<string, Mentionable>;
