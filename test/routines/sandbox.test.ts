import { expect, test } from "vitest";
import { evaluate, syntaxProblem } from "~/server/performers/routine/sandbox";

const NOW = "2026-03-04T23:30:00.000Z";
const thisCase = { title: "A case", labels: [], files: [], history: [], data: { order: "1042", note: "a\0b\ud800" } };
const run = (code: string, more = {}) => evaluate({ code, thisCase, seed: "a", steps: [], now: NOW, ...more });
const shown = async (expression: string, more = {}) =>
  (await run(`tools.show({ value: ${expression} });`, more)).input.value;
const step = (name: string, input: object, reply = {}, at = NOW) => ({
  name,
  input,
  at,
  reply: { ok: true, ...reply },
});

test("a routine is handed its recorded results, and stops at its first new call", async () => {
  const code = `const order = tools.get({ id: data.order });\ntools.refund({ cents: order.cents, note: data.note });`;
  expect(await run(code)).toEqual({ is: "call", name: "get", input: { id: "1042" } });
  expect(await run(code, { steps: [step("get", { id: "1042" }, { data: { cents: 5 } })] })).toEqual({
    is: "call",
    name: "refund",
    input: { cents: 5, note: "a\0b\ud800" },
  });
});

test.each([
  ["other arguments", `tools.get({ id: 2 }); tools.refund({});`, /call 1 is recorded as get.*other arguments/],
  ["another tool", `tools.refund({ id: 1 });`, /call 1 is recorded as get.*to refund/],
  ["a departure that is caught", `try { tools.get({ id: 2 }); } catch {} tools.refund({});`, /departed/],
  ["fewer calls", "return;", /ended without closing/],
])("a replay with %s proposes nothing", async (_, code, message) => {
  expect(await run(code, { steps: [step("get", { id: 1 })] })).toMatchObject({
    is: "error",
    message: expect.stringMatching(message),
  });
});

test("time and chance come from the journal, and the zone is UTC", async () => {
  const code =
    "const [before, luck] = [Date.now(), Math.random()]; tools.wait({}); tools.show({ before, luck, after: new Date() });";
  const replay = { steps: [step("wait", {}, {}, "2026-01-01T00:00:00.000Z")] };
  const { input } = await run(code, replay);
  expect(input).toEqual({ before: Date.UTC(2026, 0, 1), luck: expect.any(Number), after: NOW });
  expect((await run(code, replay)).input).toEqual(input);
  expect((await run(code, { ...replay, seed: "b" })).input.luck).not.toBe(input.luck);
  expect(
    await shown(
      `[new Date().getHours(), new Date(2026, 0, 2), new Date("2026-01-02T03:04"), new Date("2026-01-02T03:04:00+02:00"), new Date("Jan 2, 2026"), new (new Date().constructor)()]`,
    ),
  ).toEqual([
    23,
    "2026-01-02T00:00:00.000Z",
    "2026-01-02T03:04:00.000Z",
    "2026-01-02T01:04:00.000Z",
    "2026-01-02T00:00:00.000Z",
    NOW,
  ]);
});

test("a routine has no way out but its tools", async () => {
  const names = ["fetch", "require", "process", "setTimeout", "std", "os", "performance", "host"];
  expect(await shown(`[${names.map((name) => `typeof ${name}`)}]`)).toEqual(names.map(() => "undefined"));
});

test.each([
  ["assert(1 > 2, 'One is more');", { is: "assertion", message: "One is more", line: 2 }],
  ["precondition(false, 'It exists');", { is: "precondition", message: "It exists", line: 2 }],
  ["escalate('Odd');", { is: "call", name: "escalate", input: { reason: "Odd" } }],
])("%s cannot be caught", async (statement, expected) => {
  expect(await run(`try {\n${statement}\n} catch { tools.caught({}); } finally { tools.refund({}); }`)).toEqual(
    expected,
  );
});

test.each([
  [
    { ok: false, note: "No." },
    { is: "call", name: "escalate" },
  ],
  [{ corrected: true }, { is: "call", name: "escalate" }],
  [{ ok: false, invalid: true }, { is: "error" }],
])("after %j, `tools` does not go on and `attempt` does", async (reply, expected) => {
  const steps = [step("refund", {}, reply)];
  expect(await run("tools.refund({}); tools.mail({});", { steps })).toMatchObject(expected);
  expect(await run("attempt.refund({}); tools.mail({});", { steps })).toMatchObject({ name: "mail" });
});

test.each([
  ["an endless loop", "for (;;) try { for (;;); } catch {}", /too long/],
  ["an endless regular expression", `/^(a+)+$/.test("a".repeat(60) + "b");`, /too long/],
  ["a memory hog", "const all = []; try { for (;;) all.push(new Uint8Array(4e6)); } catch { tools.on({}); }", /memory/],
  ["endless recursion", "const dive = () => dive() + 1; dive();", /stack/],
  ["a huge call", `tools.send({ text: "x".repeat(2e6) });`, /over 1 MB/],
  ["a slip", "\ndata.customer.name;", /TypeError/],
])("%s is an error, and another routine does not wait for it", async (_, code, message) => {
  const ended: string[] = [];
  const [bad, good] = await Promise.all([
    run(code).finally(() => ended.push("bad")),
    shown("data.order").finally(() => ended.push("good")),
  ]);
  expect([bad, good]).toMatchObject([{ is: "error", message: expect.stringMatching(message) }, "1042"]);
  if (message.source === "too long") expect(ended).toEqual(["good", "bad"]);
});

test("nothing that one routine does is there for the next", async () => {
  const look = `[typeof left, typeof [].map, {}.taint, typeof Symbol.keyFor(Symbol.for("a")), data, Math.random(), new Uint8Array(3e6).includes(7)]`;
  const before = await shown(look);
  const litter = `globalThis.left = Array.from({ length: 20000 }, (_, n) => ({ ["key" + n]: new Uint8Array(900).fill(7) }));
    delete Array.prototype.map; Object.prototype.taint = 1; data.order = "other"; Promise.resolve().then(() => tools.late({}));
    tools.show({ count: left.length });`;
  const outcomes = await Promise.all(Array.from({ length: 8 }, (_, n) => (n % 2 ? shown(look) : run(litter))));

  expect(before).toMatchObject({ 0: "undefined", 1: "function", 2: null, 4: thisCase.data, 6: false });
  expect(outcomes).toEqual(
    outcomes.map((_, n) => (n % 2 ? before : { is: "call", name: "show", input: { count: 20000 } })),
  );
});

test("routines that wait behind one that wrecks the sandbox each get their own answer", async () => {
  const hog = "const kept = []; for (;;) kept.push(new Uint8Array(4e6));";
  const outcomes = await Promise.all([shown("0"), shown("1"), run(hog), shown("3"), run(hog), shown("5")]);
  const stopped = { is: "error", message: expect.stringMatching(/memory/) };
  expect(outcomes).toMatchObject([0, 1, stopped, 3, stopped, 5]);
});

test("code is checked without being run", async () => {
  expect(await syntaxProblem("for (;;);")).toBeUndefined();
  expect(await syntaxProblem("const a = 1;\nconst b = ;")).toMatch(/^Line 2: SyntaxError/);
  expect(await syntaxProblem(" ")).toBe("It is empty.");
  expect(await syntaxProblem("1;".repeat(30_000))).toMatch(/longer than 50,000/);
});
