// The editor marks mentions by the same rules. A test holds the two together, since pages import no server code.
const CODE = /^```.*?^```|`[^`\n]+`/gms;
const MENTION = /(?<![\p{L}\p{N}.+@/\\-]|[\p{L}\p{N}]_)@(?![\w-]*\.[a-z])[A-Za-z0-9](?:[\w-]*[A-Za-z0-9])?/gu;

/** Each mention, with its place. A mail address, a domain and anything in backticks are not mentions. */
export function findMentions(text: string): { name: string; from: number; to: number }[] {
  const prose = text.replace(CODE, (code) => " ".repeat(code.length));
  return [...prose.matchAll(MENTION)].map(({ 0: whole, index }) => ({
    name: whole.slice(1),
    from: index,
    to: index + whole.length,
  }));
}

/** The slugs that a text mentions. */
export function mentionedSlugs(text: string): string[] {
  return [...new Set(findMentions(text).map(({ name }) => name))].filter((name) => /^[a-z0-9]/.test(name));
}
