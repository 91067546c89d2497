import type { Answer, Block, Entry, EntryOf, Result, Usage } from "./entries";
import type { Failure } from "./failures";

export interface Call {
  index: number;
  id: string;
  name: string;
  input: unknown;
  /** The latest request made for it, and that request's answer once there is one. */
  asked?: EntryOf<"asked">;
  answer?: Answer;
  approval?: Approval;
  effectId?: string;
  /** A request that it caused. While this is set, the four fields above are about that request. */
  held?: { tool: string; input: unknown; own: boolean; callApproval?: Approval };
  /** Those of its requests that have been answered. */
  released?: { tool: string; input: unknown; own: boolean; result: Result }[];
  /** How many of those came before a person last corrected the step's values. */
  correctedAfter?: number;
  result?: Result;
}

/** It belongs to one call, and so is used once. */
export interface Approval {
  input: unknown;
  concerns: string[];
  by: string;
  comment?: string;
  corrected: boolean;
}

export interface Turn {
  content: Block[];
  stop: EntryOf<"turn">["stop"];
  at?: string;
  calls: Call[];
}

/** How the current step has fared. */
export interface Tries {
  /** Failed attempts in this round. */
  spent: number;
  outages: number;
  lastFailure?: Failure;
  waiting?: EntryOf<"waiting">;
}

/** All that the engine knows of a run. It comes from the journal alone. */
export interface RunState {
  started?: EntryOf<"started">;
  /** Those of whoever is performing now. */
  turns: Turn[];
  /** Set once a routine has passed the run to the agent, with the turns that it had taken. */
  escalation?: { reason: string; turns: Turn[] };
  tries: Tries;
  /** Replies in a row that were cut off. */
  cutOffs: number;
  used: { steps: number; tokens: number; usd: number; rejections: number };
  /** Fingerprints of the calls that people rejected. */
  rejectedCalls: Set<string>;
  /** What people have written in answers. */
  saidByPeople: string[];
}

export class CorruptJournal extends Error {
  override readonly name = "CorruptJournal";
}

const noTries = (): Tries => ({ spent: 0, outages: 0 });
const nothingUsed = (): RunState["used"] => ({ steps: 0, tokens: 0, usd: 0, rejections: 0 });

export function fold(entries: readonly Entry[]): RunState {
  const state: RunState = {
    turns: [],
    tries: noTries(),
    cutOffs: 0,
    used: nothingUsed(),
    rejectedCalls: new Set(),
    saidByPeople: [],
  };
  for (const entry of entries) apply(state, entry);
  return state;
}

export function callsIn(content: readonly Block[]): Call[] {
  return content
    .filter((block) => block.type === "tool_use")
    .map(({ id, name, input }, index) => ({ index, id: String(id), name: String(name), input }));
}

/** Moves `state` on by one entry, in place. */
export function apply(state: RunState, entry: Entry): void {
  switch (entry.kind) {
    case "started":
      if (state.started) throw new CorruptJournal("it starts twice");
      state.started = entry;
      state.tries = noTries();
      return;
    case "continued":
      continueAfterRetry(state);
      return;
    case "turn":
      if (!state.started || openCalls(state).length > 0) throw new CorruptJournal("a reply is out of order");
      state.turns.push({ content: entry.content, stop: entry.stop, at: entry.at, calls: callsIn(entry.content) });
      if (entry.usage) countReply(state, entry.usage);
      state.tries = noTries();
      state.cutOffs = 0;
      return;
    case "judged":
      countReply(state, entry.usage);
      return;
    case "escalated":
      if (!routineOf(state)) throw new CorruptJournal("it escalates with no routine");
      Object.assign(state, { escalation: { reason: entry.reason, turns: state.turns }, turns: [], tries: noTries() });
      return;
    case "discarded":
      countReply(state, entry.usage);
      if (entry.why === "cut_off") state.cutOffs++;
      return;
    case "asked":
      Object.assign(openCall(state, entry.call), { asked: entry, answer: undefined });
      return;
    case "answered":
      takeAnswer(state, entry);
      return;
    case "held":
      hold(openCall(state, entry.call), entry);
      return;
    case "released":
      release(openCall(state, entry.call), entry.result);
      state.tries = noTries();
      return;
    case "sending":
      openCall(state, entry.call).effectId = entry.effectId;
      state.tries.waiting = undefined;
      return;
    case "setback":
      state.tries = {
        spent: entry.outage ? 0 : entry.attempt,
        outages: entry.outage ?? state.tries.outages,
        lastFailure: entry.failure,
      };
      return;
    case "waiting":
      state.tries.waiting = entry;
      return;
    case "result":
      openCall(state, entry.call).result = entry.result;
      state.tries = noTries();
      if (entry.rejectedCall) {
        state.rejectedCalls.add(entry.rejectedCall);
        state.used.rejections++;
      }
      return;
    case "recovered":
    case "troubled":
    case "looked":
    case "replayed":
    case "interrupted":
    case "ended":
      return;
  }
}

/** The id of the routine that is performing, if one is. */
export function routineOf({ started, escalation }: RunState): string | undefined {
  return escalation ? undefined : started?.routine;
}

/** Every call so far, those of a routine that has passed the run on included. */
export function callsOf({ escalation, turns }: RunState): Call[] {
  return [...(escalation?.turns ?? []), ...turns].flatMap(({ calls }) => calls);
}

export function openCalls(state: RunState): Call[] {
  return state.turns.at(-1)?.calls.filter((call) => !call.result) ?? [];
}

function openCall(state: RunState, index: number): Call {
  const call = openCalls(state).find((open) => open.index === index);
  if (!call) throw new CorruptJournal("an entry belongs to no open call");
  return call;
}

const UNASKED = { asked: undefined, answer: undefined, approval: undefined, effectId: undefined };

function hold(call: Call, { tool, input, own }: EntryOf<"held">): void {
  const callApproval = call.held ? call.held.callApproval : call.approval;
  Object.assign(call, { ...UNASKED, held: { tool, input, own, callApproval } });
}

function release(call: Call, result: Result): void {
  if (!call.held) throw new CorruptJournal("a request is released that was never held");
  const { callApproval, ...request } = call.held;
  const released = [...(call.released ?? []), { ...request, input: standingFor(call).input, result }];
  Object.assign(call, { ...UNASKED, approval: callApproval, held: undefined, released });
}

/** What a call is now a call of: its own tool, or the request that it caused, in either case with any correction. */
export function standingFor({ name, input, held, approval }: Call): { name: string; input: unknown } {
  return { name: held?.tool ?? name, input: approval?.input ?? (held ? held.input : input) };
}

function countReply(state: RunState, usage: Usage): void {
  state.used.steps++;
  state.used.tokens += usage.input + usage.output;
  state.used.usd += usage.usd;
}

function takeAnswer(state: RunState, { requestId, answer }: EntryOf<"answered">): void {
  const call = openCalls(state).find((open) => open.asked?.requestId === requestId);
  if (!call?.asked) throw new CorruptJournal("an answer belongs to no request");
  call.answer = answer;
  state.tries = noTries();
  if (answer.text) state.saidByPeople.push(answer.text);
  if (answer.decision === "correct" && call.released && !call.held) call.correctedAfter = call.released.length;
  if (answer.decision !== "approve") return;
  call.approval = {
    input: answer.input ?? call.asked.input,
    concerns: [...(call.approval?.concerns ?? []), ...(call.asked.concerns ?? [])],
    by: answer.by,
    comment: answer.comment,
    corrected: answer.input !== undefined || (call.approval?.corrected ?? false),
  };
}

/** A person's retry brings fresh limits and attempts, and whatever nobody answered is asked again. */
function continueAfterRetry(state: RunState): void {
  Object.assign(state, { tries: noTries(), cutOffs: 0, used: nothingUsed() });
  for (const call of openCalls(state)) {
    if (!call.answer || call.answer.expired) Object.assign(call, { asked: undefined, answer: undefined });
  }
}
