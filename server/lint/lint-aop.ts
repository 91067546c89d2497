import { clip } from "~/server/platform/wording";
import { noReference } from "./checks/no-reference";
import { noRejectionPath } from "./checks/no-rejection-path";
import { noResolution } from "./checks/no-resolution";
import { pastedSecret } from "./checks/pasted-secret";
import { unboundedRetry } from "./checks/unbounded-retry";
import { unconnectedService } from "./checks/unconnected-service";
import { unenforcedLimit } from "./checks/unenforced-limit";
import { type PlacedMention, unresolvedMention } from "./checks/unresolved-mention";
import type { Context } from "./context";
import type { Flaw, Linted, LintRule } from "./finding";
import { inEnglish } from "./language";
import { readProcedure } from "./read-procedure";

const MOST_OF_A_KIND = 25;

type Finding = Linted["findings"][number];

/** A flaw in a snippet is shown where the AOP brings the snippet in. Its text is mended in the library. */
function toFinding(rule: LintRule, { at, message, fix }: Flaw): Omit<Finding, "line" | "column"> {
  if (!at.snippet) return { rule, from: at.from, to: at.to, message, fix: fix ?? null };
  const { slug, from, to } = at.snippet;
  return { rule, from, to, message: `In @${slug}: ${message}`, fix: fix && fix.do !== "edit_text" ? fix : null };
}

/** With no workspace to ask, a mention that the settings do not explain may be a snippet, and say anything. */
function unreadSnippet(mentions: PlacedMention[], { workspace, services, settings, builtInTools }: Context) {
  if (workspace) return undefined;
  const names = [...builtInTools, ...(settings.handsOverTo ?? []), ...services.map(({ slug }) => slug)];
  return mentions.find(({ name }) => !names.some((known) => name === known || name.startsWith(`${known}_`)));
}

/** The same text and context always give the same findings. Where a check cannot tell, it says nothing. */
export function lintAop(aop: string, context: Context): Linted {
  const { sentences, mentions, secrets } = readProcedure(aop, context.workspace?.snippets);
  const { english, isWhole } = inEnglish(sentences);
  const unread = unreadSnippet(mentions, context);
  // Four checks say that something is missing, which only holds if all of the text could be read.
  const whole = isWhole && !unread ? sentences : [];
  const flaws: [LintRule, Iterable<Flaw>][] = [
    ["pasted-secret", pastedSecret(secrets)],
    ["unresolved-mention", unresolvedMention(mentions, context)],
    ["unconnected-service", unconnectedService(english, context)],
    ["unenforced-limit", unenforcedLimit(english, context)],
    ["no-reference", noReference(whole, context)],
    ["unbounded-retry", unboundedRetry(whole)],
    ["no-rejection-path", noRejectionPath(whole, context)],
    ["no-resolution", noResolution(whole, aop)],
  ];

  const notes: string[] = [];
  const unchecked = "so its ending, rejections, retries and references were not checked.";
  if (!isWhole && sentences.length > 0) notes.push(`Not all of this reads as English, ${unchecked}`);
  else if (unread) notes.push(`@${clip(unread.name, 60)} may be a snippet that holds part of this, ${unchecked}`);

  const findings: ReturnType<typeof toFinding>[] = [];
  for (const [rule, found] of flaws) {
    let count = 0;
    for (const flaw of found) {
      if (++count > MOST_OF_A_KIND) break;
      findings.push(toFinding(rule, flaw));
    }
    if (count > MOST_OF_A_KIND) notes.push(`Only the first ${MOST_OF_A_KIND} findings of ${rule} are listed.`);
  }

  const starts = [0, ...[...aop.matchAll(/\r\n?|\n/g)].map(({ 0: newline, index }) => index + newline.length)];
  const placed = findings.map((finding) => {
    const line = starts.findLastIndex((start) => start <= finding.from);
    return { ...finding, line: line + 1, column: finding.from - (starts[line] ?? 0) + 1 };
  });
  return { findings: placed.sort((a, b) => a.from - b.from), notes };
}
