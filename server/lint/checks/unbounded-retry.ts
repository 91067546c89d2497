import type { Flaw } from "../finding";
import { addAfter, anyOf, calls, NUMBER, order, upTo } from "../phrases";
import { type Sentence, stepsOf } from "../sentences";

const UNIT = "(?:(?:working|business|calendar) )?(?:seconds?|secs?|minutes?|mins?|hours?|hrs?|days?|weeks?|months?)";
const SPAN = `(?:(?:${NUMBER}|an?|half an) ${UNIT}|\\d{1,4}[smhd])`;
const NTH = String.raw`(?:second|third|fourth|fifth|sixth|tenth|last|final|\d{1,2}(?:nd|rd|th))`;
const TRIES =
  "(?:times?|attempts?|tries|try|retry|retries|rounds?|checks?|postponements?|failures?|reminders?|deferrals?|looks?)";
const DATE = String.raw`(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|(?:day|week) (?:before|after|of)|noon|midnight|month[- ]end|end of|close of|deadline|cut-?off|dates?|due|expir\w+|january|february|march|april|june|july|august|september|october|november|december|\d[\w:-]{0,10})`;
const LOOK = "(?:try|check|look|poll|ask|call|send|submit|run|search|fetch|attempt|chase|test)";

const POSTPONES = [
  order(
    String.raw`(?:postpone|defer|snooze|park)(?= (?:it|this|the case|the ticket|case|for|until|till|by|and|again|\d+)\b|[.,;]| ?\||$)`,
  ),
  order("keep postponing", "put (?:it|the case) on hold", "come back (?:to it |to the case )?(?:later|tomorrow)"),
  anyOf("(?:call|use|with) @?postpone_case", "case (?:is|gets|(?:should|must|will) be) (?:postponed|deferred)"),
  order("@?postpone_case"),
];
const RETRIES = [
  order("re-?try(?! (?:logic|policy|count|limit|settings?))", "re-?attempt", `try ${upTo(2)}again`, "poll(?= )"),
  order("(?:keep|continue|carry on) (?:on )?(?:(?:re-?)?trying|checking|polling|looking|asking|chasing|resending)"),
  order(
    `(?:repeat|loop|re-?check|re-?send|${LOOK}) (?!${upTo(3)}(?:each|every (?:line|row|item)|all|next|pages?) )${upTo(5)}(?:until|every (?:few |${NUMBER} )?${UNIT})`,
  ),
  order(`(?:wait|pause|sleep)[^.;]{0,50} (?:re-?check|repeat|start over|go back to step|${LOOK} ${upTo(4)}again)`),
  order(`${LOOK} ${upTo(3)}(?:again|back) (?:later|tomorrow|in ${SPAN}|after ${SPAN})`),
  anyOf("(?:should|must) be retried", `(?:checking|polling|retrying) every (?:few |${NUMBER} )?${UNIT}`),
  anyOf(`(?:error|fails|failure),? (?:go back|return) to (?:step|the start)`),
];

const BOUND = anyOf(
  `${NUMBER} (?:(?:more|further|extra|failed|unsuccessful|such|total) )?${TRIES}(?! (?:an?|per|each) ${UNIT})`,
  String.raw`(?:twice|thrice)(?! (?:an?|per|each) ${UNIT}| daily)|\d{1,2} ?[x×]|[x×] ?\d{1,2}|a single|a (?:couple|few) (?:of )?times`,
  String.raw`(?<!at )once(?= ?(?:[.,;:)|]|$)| (?:more|only|and|then|after|with|in|before|for|if)\b)|(?:only|just) once`,
  `at (?:the )?(?:most|latest)|max(?:imum)?|(?:(?<!takes? )up to|(?:limit(?:ed)?|cap(?:ped)?)(?: of| to| is| at|:)|(?:more|longer|later) than) (?:${NUMBER}|an?|once)`,
  `${NTH} ${upTo(1)}${TRIES}|(?:within|in|during) the first ${upTo(1)}${UNIT}|give up|(?:in all|in total|altogether)`,
  `(?:until|till|past|beyond) ${upTo(3)}${DATE}|until [^,;]{0,40}${SPAN}|tim(?:e|es|ing)[ -]?out (?:after|of|at|is)|(?:for|been|is) over ${SPAN}|been ${upTo(3)}for ${SPAN}`,
  `already (?:been )?(?:postponed|deferred|retried|tried)|(?:postponed|deferred) (?:before|already)`,
  `(?:^|[,;(] ?|and |but |if ${upTo(6)}|stop ${upTo(1)})(?:after|within) ${SPAN}|older than ${SPAN}|${SPAN} (?:old|(?:has|have) (?:passed|gone))`,
  `(?:fail|escalate|ask a person|close|complete) ${upTo(4)}after ${SPAN}`,
);
/** These end the trying only where they follow it: "if it is still pending, postpone" is just the reason. */
const AFTERWARDS = anyOf(
  `(?:if|when|should) ${upTo(6)}still|still (?:no|not|nothing|missing|fail\\w*)|by ${upTo(3)}${DATE}`,
  "(?:fails?|happens) again|(?:that|this) (?:also |too )?fails|by then|after that|next (?:time|run)|pick it up again",
);
const FOLLOWS_ON =
  /^\W*(?:if|after|when|should|once|on|stop|give up|repeat|(?:we )?do this|do not|never|at most|up to|max)\b/i;
/** "Keep checking for an hour" has an end. "Wait for an hour" and "postpone for an hour" are only the pause. */
const FOR_A_WHILE = anyOf(
  `(?:re-?try|do this|repeat|trying|checking|poll|polling|every) ${upTo(4)}for (?:the next )?${SPAN}`,
);
const FOR_ALL = anyOf("any", "all", "every (?:retry|step|case)", "never", "always");

const KINDS = [
  {
    patterns: POSTPONES,
    topic: /postpon|defer|snooz|on hold|waiting|parked/i,
    message:
      "This postpones the case, but nothing says when to stop. It would come back until it hit the agent's limit, and then fail.",
    addition: "If the case has already been postponed 3 times, ask a person instead.",
  },
  {
    patterns: RETRIES,
    topic: /\bre-?tr|\btry|\btries|attempt|give up/i,
    message:
      "This tries again, but nothing says how often or for how long. The agent could go on until it hit a limit.",
    addition: "Try at most 3 times, and then fail the case and say what you saw.",
  },
];

const kindOf = ({ says, isHeading }: Sentence) =>
  isHeading ? undefined : KINDS.find(({ patterns }) => patterns.some((pattern) => calls(says, pattern)));
const isBound = ({ text }: Sentence): boolean => BOUND.test(text) || FOR_A_WHILE.test(text);

export function unboundedRetry(sentences: Sentence[]): Flaw[] {
  const steps = stepsOf(sentences).map((step) => {
    const at = step.find(kindOf);
    return { step, at, kind: at && kindOf(at) };
  });
  if (!steps.some(({ at }) => at)) return [];
  const forAll = steps.flatMap(({ step, at }) =>
    step.filter((each) => (!at || FOR_ALL.test(each.text)) && isBound(each)),
  );
  const open = KINDS.filter(({ topic }) => !forAll.some(({ text }) => topic.test(text)));

  return steps.flatMap(({ step, at, kind }, index) => {
    if (!at || !kind || !open.includes(kind)) return [];
    const next = steps[index + 1];
    const sequel = next && !next.at ? next.step.slice(0, 1).filter(({ text }) => FOLLOWS_ON.test(text)) : [];
    const start = Math.max(...kind.patterns.map((pattern) => at.says.search(pattern)));
    const later = [...step.slice(step.indexOf(at) + 1), ...sequel].map(({ text }) => text);
    if ([...step, ...sequel].some(isBound)) return [];
    if ([at.says.slice(start), ...later].some((text) => AFTERWARDS.test(text))) return [];
    return [{ at, message: kind.message, fix: addAfter(at, "Stop after 3 times", kind.addition) }];
  });
}
