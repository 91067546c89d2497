import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import variant from "@jitl/quickjs-wasmfile-release-sync";
import { newQuickJSWASMModuleFromVariant, newVariant } from "quickjs-emscripten-core";
import { type Evaluation, MAX_INPUT_LENGTH, MEMORY_MB, type Order, type Replay, type Report } from "./evaluation";
import { snapshotOf } from "./memory-snapshot";
import { PRELUDE } from "./prelude";

const PAGES_IN_A_MB = 16;
const STACK_BYTES = 200_000;
const FILE = "routine.js";

function stopped(is: "assertion" | "precondition" | "error", message: string, line?: number): Evaluation {
  return { is, message: message.slice(0, 1000), line };
}

const error = (message: string, line?: number): Evaluation => stopped("error", message, line);
const OUT_OF_MEMORY = error(`It used more than ${MEMORY_MB} MB of memory.`);

function lineIn(stack: unknown): number | undefined {
  const line = /routine\.js:(\d+)/.exec(String(stack))?.[1];
  return line ? Number(line) : undefined;
}

function thrown(value: unknown): Evaluation {
  if (typeof value !== "object" || value === null || !("message" in value)) return error(`It threw ${value}.`);
  const name = "name" in value ? value.name : "Error";
  return error(`${name}: ${value.message}`, lineIn("stack" in value && value.stack));
}

/** The recorded reply to a routine's call, or why the replay ends here. */
function answer({ steps, now }: Replay, index: number, name: string, json: string): string | Evaluation {
  if (json.length > MAX_INPUT_LENGTH) return error(`The arguments of its call to ${name} are over 1 MB.`);
  const input: unknown = JSON.parse(json);
  const step = steps[index];
  if (!step) return { is: "call", name, input };
  if (step.name === name && isDeepStrictEqual(step.input, input))
    return JSON.stringify({ reply: step.reply, now: Date.parse(steps[index + 1]?.at ?? now) });
  const made = step.name === name ? "had other arguments" : `was to ${name}`;
  return error(`It departed from its journal: call ${index + 1} is recorded as ${step.name}, and on replay ${made}.`);
}

function givenTo({ thisCase, seed, steps, now }: Replay): string {
  return JSON.stringify({
    thisCase,
    seed: createHash("sha256").update(seed).digest().readInt32BE(),
    now: Date.parse(steps[0]?.at ?? now),
  });
}

/** An order that is being carried out. */
interface Attempt extends Order {
  calls: number;
  verdict?: Report["outcome"];
}

/**
 * QuickJS. Making a runtime costs many times what a routine does, so one is made, and before each order its memory is
 * put back as it was. Nothing of an order outlives that, which is why no handle is ever disposed of.
 */
export async function openInterpreter(): Promise<(order: Order) => Report> {
  // QuickJS cannot count its own memory in WebAssembly, so the limit is the size of the memory itself.
  const wasmMemory = new WebAssembly.Memory({ initial: 16 * PAGES_IN_A_MB, maximum: (MEMORY_MB + 8) * PAGES_IN_A_MB });
  const grow = wasmMemory.grow.bind(wasmMemory);
  let spoiled = false;
  wasmMemory.grow = (pages) => {
    try {
      return grow(pages);
    } catch (refusal) {
      spoiled = true;
      throw refusal;
    }
  };
  const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }));

  let attempt: Attempt | undefined;

  function decide(outcome: Report["outcome"]): void {
    if (attempt) attempt.verdict ??= spoiled ? OUT_OF_MEMORY : outcome;
  }

  function interruptHandler(): boolean {
    if (attempt && (spoiled || attempt.fuel-- <= 0)) decide({ is: "out_of_fuel" });
    return attempt?.verdict !== undefined;
  }

  const context = quickJs.newRuntime({ interruptHandler, maxStackSizeBytes: STACK_BYTES }).newContext();
  const host = context.newFunction("host", (...handles) => {
    if (!attempt) return undefined;
    const [kind, text = "", more = ""] = handles.map((handle) => context.getString(handle));
    const is = kind === "assertion" || kind === "precondition" ? kind : "error";
    const next =
      kind === "call"
        ? answer(attempt.replay, attempt.calls++, text.slice(0, 200), more)
        : stopped(is, text, lineIn(more));
    return typeof next === "string" ? context.newString(next) : decide(next);
  });
  const prelude = context.evalCode(PRELUDE, "prelude.js", { type: "global" }).unwrap();
  const takeCase = context.callFunction(prelude, context.undefined, host).unwrap();
  const restore = snapshotOf(wasmMemory);

  return (order) => {
    const { replay, parseOnly } = order;
    attempt = { ...order, calls: 0 };
    try {
      restore();
      if (!parseOnly) context.callFunction(takeCase, context.undefined, context.newString(givenTo(replay))).unwrap();
      const options = { type: "global", strict: true, compileOnly: parseOnly } as const;
      const result = context.evalCode(`(() => {${replay.code}\n})()`, FILE, options);
      if (result.error && !attempt.verdict) decide(thrown(context.dump(result.error)));
      decide(parseOnly ? { is: "parsed" } : error("It ended without closing the case or escalating."));
    } catch (crash) {
      decide(error(`It broke the interpreter: ${crash instanceof Error ? crash.message : crash}`));
      spoiled = true;
    }
    return { outcome: attempt.verdict ?? OUT_OF_MEMORY, spoiled };
  };
}
