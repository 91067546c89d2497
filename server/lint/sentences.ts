import type { Place } from "./finding";

export interface Sentence extends Place {
  /** As it stands in the text. */
  raw: string;
  /** On one line, without emphasis or backticks. What excuses a finding is looked for here. */
  text: string;
  /** The same without what it only quotes, so empty in a code fence. What raises a finding is looked for here. */
  says: string;
  /** Shared by the sentences of one paragraph, one table row, or one list item with all that is under it. */
  step: object;
  isNumbered: boolean;
  isHeading: boolean;
  /** The heading that it is under. */
  section: string;
}

/** Every pattern is matched against one sentence, so with this cap none can cost more than linear time in the text. */
const LONGEST = 500;

/** A line shorter than this was ended by its writer, and not wrapped. */
const SHORTEST_WRAP = 40;

const LINE = /[^\r\n]*(?:\r\n?|\n|$)/g;
const FENCE = /^[ \t]{0,12}(?:```|~~~)(?![^`]{0,200}```)/;
const MARKER = /^([ \t]{0,40})(?:(#{1,6} )|((?:step )?\d{1,3}[.):] )|([-*+•] (?:\[[ x]\] )?|[a-z][.)] )|(>)|(?=(\|)))/i;
const BREAK =
  /(?<!\b(?:e\.g|i\.e|etc|vs|max|approx|incl))[.!?]["”'’)*_]{0,3}(?=\s)|[。！？]|\n(?=[ \t]{0,40}\p{Lu}\p{Ll})/gu;
const QUOTED = /"[^"]{12,}"|“[^“”]{12,}”|„[^„“]{12,}“|«[^«»]{12,}»|「[^「」]+」|(?<!\w)'[^']{12,}'(?!\w)/g;

type Block = Pick<Sentence, "from" | "to" | "step" | "isNumbered" | "isHeading" | "section"> & { isQuoted: boolean };

function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  let [section, inFence, isOpen, isWrapped, leadsIn] = ["", false, false, false, false];
  for (const { 0: whole, index } of text.matchAll(LINE)) {
    const line = whole.trimEnd();
    const isFence = FENCE.test(line);
    if (isFence) inFence = !inFence;
    if (isFence || line === "") {
      isOpen = false;
      continue;
    }
    const [marker = "", , heading, number, bullet, quote, row] = (inFence ? undefined : MARKER.exec(line)) ?? [];
    const last = blocks.at(-1);
    const to = index + line.length;
    const runsOn = isOpen && !marker && !row;
    if (last && runsOn && isWrapped) last.to = to;
    else if (last && runsOn) blocks.push({ ...last, from: index, to });
    else {
      const isQuoted = inFence || quote !== undefined;
      const isUnder = isQuoted || /^(?: {2}|\t)/.test(line) || (bullet !== undefined && (leadsIn || last?.isNumbered));
      const parent = isUnder && !last?.isHeading && !(number && !last?.isNumbered) ? last : undefined;
      if (heading) section = line.slice(marker.length, LONGEST);
      const isNumbered = parent?.isNumbered ?? number !== undefined;
      const step = parent?.step ?? {};
      blocks.push({ from: index + marker.length, to, step, isNumbered, isHeading: !!heading, isQuoted, section });
    }
    isWrapped = line.length >= SHORTEST_WRAP;
    isOpen = !heading && !row && !inFence;
    leadsIn = line.endsWith(":") || (leadsIn && bullet !== undefined);
  }
  return blocks;
}

function plain(raw: string): string {
  return raw
    .replace(/[*`]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "")
    .replace(/[‘’]/g, "'")
    .replace(/\s+/g, " ");
}

/** Where each sentence of a block ends. A full stop inside a quotation ends none. */
function endsIn(block: string): number[] {
  const masked = block.replace(
    /"[^"]{1,400}"|“[^“”]{1,400}”/g,
    (quote) => "x".repeat(quote.length - 2) + quote.slice(-2),
  );
  return [...[...masked.matchAll(BREAK)].map(({ 0: mark, index }) => index + mark.length), block.length];
}

export function sentencesOf(text: string): Sentence[] {
  const sentences: Sentence[] = [];
  for (const { from: start, to: finish, isQuoted, step, isNumbered, isHeading, section } of blocksOf(text)) {
    const block = text.slice(start, finish);
    let at = 0;
    for (const end of block.startsWith("|") ? [block.length] : endsIn(block)) {
      while (at < end) {
        const piece = block.slice(at, Math.min(end, at + LONGEST));
        const raw = piece.trim();
        const from = start + at + piece.length - piece.trimStart().length;
        at += piece.length;
        if (raw === "") continue;
        const words = plain(raw);
        const says = isQuoted ? "" : words.replace(QUOTED, "…");
        sentences.push({ from, to: from + raw.length, raw, text: words, says, step, isNumbered, isHeading, section });
      }
    }
  }
  return sentences;
}

/** The sentences of each step, in order. */
export function stepsOf(sentences: Sentence[]): Sentence[][] {
  const steps = new Map<object, Sentence[]>();
  for (const sentence of sentences) {
    const step = steps.get(sentence.step) ?? [];
    step.push(sentence);
    steps.set(sentence.step, step);
  }
  return [...steps.values()];
}
