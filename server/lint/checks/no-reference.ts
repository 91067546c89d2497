import { type Context, servicesUsed, type WriteTool, writeTools } from "../context";
import type { Flaw } from "../finding";
import { addAfter, anyOf, calls, isForbidden, order, upTo } from "../phrases";
import { type Sentence, stepsOf } from "../sentences";

const AN_OBJECT = String.raw`(?= (?:the|it|them|an?|each|every|this|that|their|in full)\b| [$€£@#])`;

/** How a write is put in plain words, and the tools that could make it. */
const IN_WORDS: [RegExp, (tool: WriteTool) => boolean][] = [
  [
    order(
      `(?:refund|pay|charge|reimburse|credit)${AN_OBJECT}`,
      `(?:issue|make|send|process|create) ${upTo(2)}(?:refund|payment|payout)`,
    ),
    ({ movesMoney, kind }) => movesMoney || kind === "http",
  ],
  [
    order(
      `(?:e-?mail|notify|message|post)${AN_OBJECT}`,
      "(?:post|reply|write) (?:to|in)",
      "tell the (?:customer|supplier|team)",
      `send ${upTo(3)}(?:e-?mail|mail|message|reply|confirmation|reminder|receipt|notice)`,
    ),
    ({ sendsMessages }) => sendsMessages,
  ],
  [order(`(?:add|append|insert) ${upTo(2)}rows?`), ({ kind }) => kind === "sheets" || kind === "snowflake"],
  [order(`upload${AN_OBJECT}`), ({ kind }) => kind === "drive"],
  [
    order(`create (?:an?|the) ${upTo(1)}(?:record|lead|contact|task|opportunity|ticket|order)`),
    ({ kind }) => kind === "salesforce" || kind === "http",
  ],
  [/\bPOST \/(?![\w/-]{0,60}(?:search|query|lookup))/, ({ kind }) => kind === "http"],
];

const REFERENCE = anyOf(
  "referenc(?:e|es|ed|ing)",
  "ref",
  String.raw`idempoten\w+`,
  String.raw`de-?dup\w*`,
  "keyed",
  "as (?:the|its) key",
);
const GIVES_ONE = anyOf(
  `(?:as|for|with|give|gets?|carry|carries|set|pass) (?:the |its |their |an? |your )?${upTo(1)}ref(?:erence)?s?`,
  String.raw`(?:the|its|their|your) references? ${upTo(4)}(?:is|are|must|should)|^\W*references?|idempoten\w+`,
);
const FOR_ALL = anyOf("every", "each", "all", "always", "both", "any", "throughout", "whenever", "same");
const NOT_A_STEP = /goal|purpose|overview|summary|about|background|context|scope|objective|example/i;
const IDENTIFIER = /\b(order|invoice|ticket|claim|booking|payment|shipment|request|application)(?: (number|id)\b|\b)/i;

/** What the text calls its cases by: a number that it names, else the number of the first such thing in it. */
function identifierIn(sentences: Sentence[]): string | undefined {
  const named = sentences.flatMap(({ says }) => {
    const [, thing, number] = IDENTIFIER.exec(says.replace(/request approval|in order to/i, "")) ?? [];
    return thing ? [{ thing, number }] : [];
  });
  const best = named.find(({ number }) => number) ?? named[0];
  return best && `${best.thing} ${best.number ?? "number"}`.toLowerCase();
}

export function noReference(sentences: Sentence[], context: Context): Flaw[] {
  const { services, settings } = context;
  const referenced = (tools: WriteTool[]): WriteTool[] => tools.filter(({ takesReference }) => takesReference);
  const own = referenced(writeTools(servicesUsed(context), settings));
  const names = new Set((settings.connections ? own : referenced(writeTools(services, {}))).map(({ name }) => name));
  const patterns = IN_WORDS.flatMap(([pattern, fits]) => (own.some(fits) ? [pattern] : []));
  const writes = ({ says, isHeading, section }: Sentence): boolean =>
    !isHeading &&
    !NOT_A_STEP.test(section) &&
    (patterns.some((pattern) => calls(says, pattern)) ||
      [...says.matchAll(/[\w-]+/g)].some(({ 0: word, index }) => names.has(word) && !isForbidden(says, index)));
  if (names.size === 0) return [];

  const steps = stepsOf(sentences).map((step) => ({ step, at: step.find(writes) }));
  const isForAll = ({ step, at }: (typeof steps)[number]): boolean =>
    step.some(({ text, isNumbered }) => GIVES_ONE.test(text) && (!at || !isNumbered || FOR_ALL.test(text)));
  if (steps.some(isForAll)) return [];

  // Where the steps are numbered, the text around them only describes them.
  const hasNumbers = steps.some(({ at }) => at?.isNumbered);
  const writing = steps.flatMap(({ step, at }) => (at && (at.isNumbered || !hasNumbers) ? [{ step, at }] : []));
  const identifier = identifierIn(sentences);
  return writing.flatMap(({ step, at }, index) => {
    if (step.some(({ text }) => REFERENCE.test(text))) return [];
    // Two writes to one place under one reference would count as the same write.
    const reference = index === 0 ? `the ${identifier}` : `\`<${identifier}>-${index + 1}\``;
    const message =
      "This changes something outside, but names no reference, such as the order number. With one, it is done only once, even if the case comes in twice.";
    return [
      {
        at,
        message,
        fix: identifier ? addAfter(at, "Add a reference", `Use ${reference} as the reference.`) : undefined,
      },
    ];
  });
}
