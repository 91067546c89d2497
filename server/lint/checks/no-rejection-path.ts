import type { Context } from "../context";
import type { Flaw } from "../finding";
import { addAfter, anyOf, isForbidden, order, upTo } from "../phrases";
import type { Sentence } from "../sentences";

const APPROVAL =
  "(?<!(?:return|merchandise|card|payment|200) )(?:approvals?|sign[- ]?off|authori[sz]ation|go-ahead|green light|permission|(?<=(?:the|their|'s) )OK)(?! (?:lists?|codes?|numbers?|dates?|status|headers?|history|ids?|tokens?|forms?|letters?|emails?|field|column))";
const APPROVE = `(?:approve|authori[sz]e|okay|sign ${upTo(2)}off)`;
const APPROVER =
  "(?:approver|reviewer|manager|supervisor|boss|lead|director|controller|head of|finance|legal|compliance|procurement|HR|CFO|CEO)s?";

const ASKS = anyOf(
  "request_approval",
  `(?:request|get|obtain|seek|ask|need|require|await|wait|secure)(?:s|ing)? ${upTo(4)}${APPROVAL}`,
  `(?:send|submit|route|hold|escalate|forward|pass|put|go|goes) ${upTo(7)}for ${upTo(2)}${APPROVAL}`,
  `(?:subject to|pending|only (?:with|after)) ${upTo(3)}${APPROVAL}`,
  `${APPROVAL} ${upTo(4)}(?:is |are )?(?:required|needed|necessary|mandatory|must be)(?!: no)`,
  `(?<!(?:you|we|agent) )(?:must|should|has to|have to|needs? to) (?:first )?(?:be (?:approved|authori[sz]ed|signed off|OK'd|okayed)|${APPROVE})`,
  `(?:ask|get|need|wait for) ${upTo(4)}to ${APPROVE}`,
  `have (?:an?|the|your|someone|finance|legal) ${upTo(2)}${APPROVE}`,
  `(?:after|once|until) (?:an?|the|your) (?:manager|approver|supervisor|lead|director) (?:approves|has approved|signs ${upTo(1)}off)`,
  `(?:get|have) (?:it|them|this|the \\w+) (?:approved|signed off)`,
  `(?:run (?:it|them|this|the \\w+) past|run (?:it|them|this) by|clear (?:it|them|this|the \\w+) with) (?:an? |the |your )?(?:line |team )?${APPROVER}`,
);
const WITHOUT = anyOf(`without ${upTo(3)}${APPROVAL}`);
const WAIVED = anyOf("no", "not", "nor", "never", String.raw`\w{2,8}n't`, "without", "already");
const SOMEONE_ELSES = anyOf(
  `(?:tell|remind|inform|advise|explain to) ${upTo(3)}(?:that|to|they)`,
  "whether",
  "already",
  "^ ?if (?:it|this|that|they)$",
);

const REJECTED = anyOf(
  "reject(?:s|ed|ions?)?|declin(?:e|es|ed)|den(?:y|ies|ied|ials?)|refus(?:e|es|ed|als?)|veto(?:es|ed)?|disapprov(?:es|ed|al)",
  `withh(?:eld|olds?)|unapproved|objects|disagrees?|turn(?:s|ed)? ${upTo(2)}down|push(?:es)? back|thumbs[- ]down`,
  `(?:not|never|cannot|\\w{2,8}n't) ${upTo(2)}(?:approved?|granted|given|authori[sz]ed?|agreed?|okay(?:ed)?|sign(?:ed)? ${upTo(1)}off)`,
  `(?:not|cannot|\\w{2,8}n't) (?:get|give|grant|receive|obtain) ${upTo(2)}(?:${APPROVAL}|it|one)`,
  `(?:says?|said|answers?|answer is|is a|it's a|get a|on a|if|on) ["“']?no(?=["”']|[.,:;]| ?[-–—→|]|$| then| to )`,
  "a no(?![- ](?:show|reply))",
  "if no(?:body| one)? approv(?:al|es)",
);
const OTHER_WAY = anyOf(
  "otherwise|else|if not|or not|either way|either case|both cases|failing that|regardless|any other|negative|unsuccessful|fail (?:it|the case)",
  "whatever (?:the|they)|(?:do|act) (?:as|what|on) (?:they|their|the approver)|follow their|without (?:it|one|that)",
  String.raw`if it's not|if ${upTo(3)}(?:do|does|is|are|will|wo|ca)(?: not|n't)(?=[,:;.])|^\W*no(?= ?[:,|→–—-])`,
  `unless ${upTo(3)}approv(?:ed|es?)`,
);
const IF_NOT =
  /\b(?:if|when|should|or) ((?:[^ ,;:]+ ){1,3}?)(?:(?:do|does|did|is|are|has|have|will|wo|ca)(?: not|n't)|not|cannot|never)\b/gi;

/** "If the landlord doesn't…" is about the approval when it is the landlord who was asked. */
function saysIfNot(text: string, asked: string): boolean {
  const isAsked = (word: string): boolean =>
    /^(?:you|they|he|she|approv\w+)$/.test(word) || (word.length > 3 && asked.includes(word));
  return [...text.matchAll(IF_NOT)].some(([, subject = ""]) => subject.toLowerCase().split(" ").some(isAsked));
}

/** A condition of its own, to which a later "otherwise" belongs. */
const ANOTHER_MATTER =
  /^if (?![^,]{0,80}(?:approv|agree|grant|given|sign|yes|\bok|they|\bso\b|get it)|(?:it|it's|not|you)\b)/i;
const NOT_BY_AN_APPROVER = anyOf(
  `(?:cards?|bank|issuer|api|server|service|gateway|stripe|login|password|access|connection|customer) (?:is |was |gets |has been )?(?:reject|declin|den|refus)\\w*`,
  `(?:declined|rejected) (?:cards?|by the (?:bank|issuer|server|api|gateway))`,
);
const AGENT_REJECTS = order("(?:reject|decline|deny|refuse)(?= )");
const MOVES_MONEY = order("refund", "pay", "charge", "credit");

function asks({ says, isHeading }: Sentence): boolean {
  if (isHeading) return false;
  // "Never pay without approval" asks for one, and "pay without approval" does not.
  const without = WITHOUT.exec(says);
  if (without && isForbidden(says, without.index)) return true;
  return says.split(/[,;]| but /).some((clause) => {
    const match = ASKS.exec(clause);
    if (!match || WAIVED.test(match[0]) || isForbidden(clause, match.index)) return false;
    return !SOMEONE_ELSES.test(clause.slice(0, match.index).trimEnd());
  });
}

function speaksOfRejection({ text }: Sentence): boolean {
  return REJECTED.test(text.replace(NOT_BY_AN_APPROVER, "").replace(AGENT_REJECTS, ""));
}

const ABOUT_APPROVAL = anyOf(
  APPROVER,
  APPROVAL,
  String.raw`(?:un|dis)?approv\w+|request_approval|requests?|sign(?:s|ed)? off|says? no|answer is no`,
);

/** How many sentences after an approval an "otherwise" can still be about it. */
const REACH = 3;

export function noRejectionPath(sentences: Sentence[], { settings }: Context): Flaw[] {
  const asking = sentences.flatMap((sentence, index) => (asks(sentence) ? [{ sentence, index }] : []));
  // Before anything is asked, "rejected" may describe the work itself, as in "handle rejected invoices".
  const first = asking[0]?.index ?? 0;
  const bearing = sentences.filter(({ text }, index) => index >= first || ABOUT_APPROVAL.test(text));
  if (bearing.some(speaksOfRejection)) return [];
  const isAnswered = ({ sentence, index }: (typeof asking)[number]): boolean => {
    // In "pay it if it is small, otherwise request approval", the other way is the approval itself.
    const rest = sentence.text.slice(Math.max(0, sentence.text.search(ASKS)));
    const following = sentences.slice(index + 1, index + 1 + REACH).map(({ text }) => text);
    const around = [...sentences.slice(Math.max(0, index - 1), index).map(({ text }) => text), rest, ...following];
    if (around.some((text) => saysIfNot(text, sentence.text.toLowerCase()))) return true;
    const turn = following.findIndex((text) => ANOTHER_MATTER.test(text));
    return [rest, ...following.slice(0, turn < 0 ? REACH : turn)].some((text) => OTHER_WAY.test(text));
  };
  if (asking.some(isAnswered)) return [];

  const ruled = settings.rules?.filter(({ action, tool }) => action === "ask" && tool).map(({ tool }) => tool) ?? [];
  const byRule = ({ says }: Sentence): boolean => ruled.some((tool) => says.includes(tool));
  const written = (asking.find(({ sentence }) => sentence.isNumbered) ?? asking[0])?.sentence;
  const at =
    written ??
    sentences.find(byRule) ??
    (ruled.length > 0 ? sentences.findLast(({ says }) => MOVES_MONEY.test(says)) : undefined);
  if (!at) return [];
  const what = written ? "This asks for approval" : "A rule can hold this for approval";
  const addition = "If the approver rejects it, change nothing more, and fail the case with their reason.";
  return [
    {
      at,
      message: `${what}, but nothing says what to do if the answer is no.`,
      fix: addAfter(at, "Say what a no means", addition),
    },
  ];
}
