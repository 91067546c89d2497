import type { Flaw } from "../finding";
import { anyOf, isForbidden, order, upTo } from "../phrases";
import type { Sentence } from "../sentences";

const CASE =
  "(?:case|ticket|run|task|request|job|item|claim|enquiry|inquiry|dispute|issue|complaint|alert|incident|matter|work|procedure|process|conversation)s?";
const DONE = "(?:done|completed?|closed|resolved|solved|finished|handled|successful|a success)";
const ALONE = String.raw`(?= ?(?:$|[.,;:!|(–—]|- )| (?:with|as|by|and|saying|giving|stating|noting|here|there|when|once|if|successfully|either|in both)\b)`;

const ENDS = [
  anyOf("complete_case", "hand_over", "hand-?(?:over|off) to", `hand(?:s|ed|ing)? ${upTo(3)}(?:over|off)`),
  anyOf(
    `(?:complet|clos|resolv|conclud|finali[sz]|settl)(?:e|es|ing) (?:out |off )?${upTo(2)}${CASE}(?! (?:form|notes?|fields?))`,
  ),
  anyOf(
    `(?:finish(?:es|ing)?|end(?:s|ing)?|solve|terminate|sign off|wrap(?:ping)? up) (?:the |this |each |every |your )?${CASE}`,
  ),
  anyOf(
    `(?:mark|set|flag|consider|treat|move|record|report|count)(?:s|ed|ing)? ${upTo(6)}(?<!the |all |any )["“']?${DONE}`,
  ),
  anyOf(
    `(?<!(?:whether|if) (?:the |this )?)${CASE} ${upTo(1)}(?:is|are|be|gets?|as) ${upTo(2)}(?:${DONE}|over)`,
    `${CASE} (?:ends|closes|completes|succeeds|has succeeded|${DONE})`,
  ),
  anyOf(
    `(?:you|we)(?: are|'re) ${upTo(1)}(?:done|finished|all set)`,
    "that(?: is|'s) (?:it|all)(?=[.!]|$)",
    "your final (?:answer|output|response|result|summary)",
    "(?:the|as (?:the|a)) final (?:answer|output)",
    "(?:done|complete|finished) (?:when|once|means)",
    "definition of done",
  ),
  anyOf(
    `(?:pass|route|transfer|reassign|send|give|forward) (?:it|(?:the |this )?${CASE}) (?:on )?to (?:@[\\w-]+|${upTo(3)}agent)`,
    `hand (?:it|(?:the |this )?${CASE}) to`,
    "(?:can|should|may|must) (?:then |now )?be (?:closed|resolved)(?=[.;]|$)",
  ),
  anyOf(
    "(?:that|this) (?:completes|closes|resolves|ends|finishes) it",
    "(?:status|outcome|result)(?: is|:| =)? (?:completed|done|resolved|closed)",
  ),
  order(
    `(?:complete|close|resolve|finish|conclude|end|wrap)(?: it| this| them)?(?: up| out| off)?${ALONE}`,
    "call it done",
    "done(?=[.!]|$)",
    "(?:completed|resolved)(?=:| [–—-])",
  ),
];

const FAILS = anyOf("fail_case", `fail (?:it|(?:the |this |every |each )?${CASE})`, `mark ${upTo(3)}failed`);
const CONDITIONAL = anyOf("if", "when", "unless", "otherwise", "else", "should", "where", "on", "after");
const ONLY_LATER = anyOf("until", "before", "unless", "without", "while", "if");

/** Worded like an ending, but only a look at what came in, or an effort along the way. */
const ALONG_THE_WAY = new RegExp(
  [
    `(?:check|verify|confirm|see)s? (?:that )?${upTo(2)}(?!case )${CASE} (?:is|are) ${upTo(1)}${DONE}`,
    `(?:ensure|make sure) (?:that )?${upTo(2)}(?:request|claim|item|complaint)s? (?:is|are) complete`,
    "(?:try|tries|trying|attempts?|aims?) (?:to|and) (?:resolve|solve|settle)",
  ]
    .map((pattern) => anyOf(pattern).source)
    .join("|"),
  "gi",
);

function ends(sentence: Sentence): boolean {
  const text = sentence.text.replace(ALONG_THE_WAY, "…");
  if (FAILS.test(text) && !CONDITIONAL.test(text) && !text.includes("|")) return true;
  return ENDS.some((pattern) => {
    const match = pattern.exec(text);
    // "Do not close the case until it is paid" still says when to close it.
    return match !== null && (!isForbidden(text, match.index) || ONLY_LATER.test(text));
  });
}

/** The next item of the list that the text ends with, or else a paragraph. */
function nextStep(aop: string): string {
  const newline = aop.includes("\r\n") ? "\r\n" : "\n";
  const lastItem =
    aop
      .trimEnd()
      .split("\n")
      .findLast((line) => !/^[ \t]+\S/.test(line)) ?? "";
  const [, number, mark] = /^(\d{1,3})([.)]) /.exec(lastItem) ?? [];
  return number ? `${newline}${Number(number) + 1}${mark} ` : newline.repeat(2);
}

export function noResolution(sentences: Sentence[], aop: string): Flaw[] {
  const last = sentences.findLast(({ snippet }) => !snippet);
  if (!last || sentences.some(ends)) return [];
  const end = aop.trimEnd().length;
  const insert = `${nextStep(aop)}Complete the case, saying what was done.`;
  const message = sentences.some(({ text }) => FAILS.test(text))
    ? "This says when to fail the case, but never when it is done. Say when to complete it."
    : "Nothing says how the case ends, so the agent has to guess when it is done. Say when to complete it.";
  return [{ at: last, message, fix: { do: "edit_text", label: "Add a last step", from: end, to: end, insert } }];
}
