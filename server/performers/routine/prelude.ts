import { ESCALATE_TOOL, JUDGE_TOOL } from "./evaluation";

/**
 * The routine's language, written in itself. It runs inside the sandbox, so it is trusted with nothing: `host` is the
 * only way out. It returns the function that hands it a case.
 * A waiting run is replayed under later releases, so what is here may be added to but never changed.
 */
export const PRELUDE = `(host) => {
  "use strict";
  const { parse, stringify } = JSON;
  let thisCase, seed, now;

  // Once the host has its verdict it interrupts this loop, which no catch or finally can prevent.
  const halt = () => { for (;;); };
  const stop = (kind, message) => { host(kind, String(message), new Error().stack); halt(); };
  const call = (name, input = {}) => {
    const answer = parse(host("call", String(name), stringify(input) ?? "null") ?? halt());
    now = answer.now;
    return answer.reply;
  };
  const escalate = (reason) => {
    const { note } = call("${ESCALATE_TOOL}", { reason: String(reason) });
    stop("error", "It could not escalate. " + note);
  };
  const insist = (name, input) => {
    const reply = call(name, input);
    if (reply.invalid) stop("error", "Its call to " + name + " is not valid. " + reply.note);
    if (!reply.ok) escalate("The call to " + name + " did not succeed. " + (reply.note ?? ""));
    if (reply.corrected) escalate("A person corrected the call to " + name + ", and it was made as corrected.");
    return name === "ask_person" ? reply.text : reply.data;
  };
  const each = (make) => new Proxy({}, { get: (_, name) => (input) => make(name, input) });

  const Real = Date;
  const inUtc = (text) => /^\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]+$/.test(text) ? text.replace(" ", "T") + "Z"
    : /^[\\d-]+$|(Z|GMT|UTC?|[ECMP][SD]T|:\\d\\d(\\.\\d+)? ?[+-]\\d\\d(:?\\d\\d)?|(GMT|UTC)[+-]\\d+)( \\(.*\\))?$/i.test(text) ? text : text + " UTC";
  const parseDate = Real.parse;
  Real.now = () => now;
  Real.parse = (text) => parseDate(inUtc(String(text).trim()));
  const timeOf = (parts) => parts.length === 0 ? now : parts.length > 1 ? Real.UTC(...parts)
    : typeof parts[0] === "string" ? Real.parse(parts[0]) : parts[0];
  const Clock = new Proxy(Real, {
    construct: (_, parts, kind) => Reflect.construct(Real, [timeOf(parts)], kind),
    apply: () => new Real(now).toUTCString(),
  });
  const dates = Real.prototype;
  for (const part of ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds"])
    for (const verb of ["get", "set"]) dates[verb + part] = dates[verb + "UTC" + part];
  for (const name of ["String", "LocaleString"]) dates["to" + name] = dates.toUTCString;
  for (const name of ["DateString", "LocaleDateString"]) dates["to" + name] = function () { return this.toISOString().slice(0, 10); };
  for (const name of ["TimeString", "LocaleTimeString"]) dates["to" + name] = function () { return this.toISOString().slice(11, 19); };
  Object.assign(dates, { constructor: Clock, getTimezoneOffset: () => 0, getYear: undefined, setYear: undefined });

  Math.random = () => {
    seed = (seed + 0x9e3779b9) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };

  // No code from text: a repair is checked by reading it, so it must have no way to a name that it does not spell out.
  for (const sample of [() => {}, async () => {}, function* () {}, async function* () {}])
    Object.defineProperty(Object.getPrototypeOf(sample), "constructor", { value: undefined });

  const define = (names) => {
    for (const [name, value] of Object.entries(names))
      Object.defineProperty(globalThis, name, { value, writable: false, configurable: false });
  };
  define({
    tools: each(insist),
    attempt: each(call),
    assert: (holds, message = "An assertion") => { if (!holds) stop("assertion", message); },
    precondition: (holds, message = "A precondition") => { if (!holds) stop("precondition", message); },
    judge: (question, facts, type) => insist("${JUDGE_TOOL}", { question, facts, type }),
    escalate,
    Date: Clock,
  });

  return (given) => {
    ({ thisCase, seed, now } = parse(given));
    define({ thisCase, data: thisCase.data });
  };
}`;
