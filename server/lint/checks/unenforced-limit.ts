import type { Rule } from "~/server/engine/policy";
import { coversTool } from "~/server/engine/rules";
import { type Context, servicesUsed, type WriteTool, writeTools } from "../context";
import type { Fix, Flaw } from "../finding";
import { type MoneyLimit, moneyLimits } from "../money-limits";
import type { Sentence } from "../sentences";

const ABOUT_MONEY = /refund|pay|charge|credit|transfer|invoice|amount|cents|total|post/i;
const CAN_BE_ANYTHING = ["http", "mcp", "browser"];
const HTTP_WRITE = /\bPOST (\/[\w/-]{1,80})\b.{0,80}?\bcents\b/g;

const hasNoCents = ({ words }: MoneyLimit): boolean => /¥|yen|jpy/i.test(words);
const inSmallestUnit = (limit: MoneyLimit): number => Math.round(limit.amount * (hasNoCents(limit) ? 1 : 100));

// A draft's rule may be half typed, and `coversTool` expects a checked one.
const covers = (rule: Rule, { name }: WriteTool): boolean =>
  /^[\w-]*(?:\*[\w-]*){0,3}$/.test(rule.tool) && coversTool(rule, name);

/** Whether the rule stops what is over the limit. A stricter one does too. */
function enforces(rule: Rule, limit: MoneyLimit, tools: WriteTool[]): boolean {
  const covered = tools.filter((tool) => covers(rule, tool));
  if (rule.action === "allow" || (tools.length > 0 && covered.length === 0)) return false;
  if (!rule.when) return true;
  const numbers =
    rule.when
      .replace(/"[^"]*"|'[^']*'/g, "")
      .match(/(?<![\w.[])\d+(?:\.\d+)?/g)
      ?.map(Number) ?? [];
  if (numbers.length === 0) return ABOUT_MONEY.test(rule.when);
  const smallest = inSmallestUnit(limit);
  const countsCents = /cents|pence|minor/i.test(rule.when) || covered.some(({ kind }) => kind === "stripe");
  return numbers.some(
    (number) => number <= (countsCents ? smallest : limit.amount) + 1 || Math.abs(number - smallest) <= 1,
  );
}

/** The tool and the field that carry the amount, where there is no doubt of either. */
function carrier(limit: MoneyLimit, tools: WriteTool[], whole: string): { tool: WriteTool; field: string } | undefined {
  const withAmount = tools.filter(({ movesMoney, fields }) => movesMoney && fields.includes("amount"));
  const isMeant = ({ name }: WriteTool, text: string): boolean =>
    text.includes(name) || (name.endsWith("refund") && /refund/i.test(text));
  const meant = [limit.at.says, whole].map((text) => withAmount.filter((tool) => isMeant(tool, text)));
  const [only] = [...meant, withAmount].find(({ length }) => length === 1) ?? [];
  if (only) return { tool: only, field: "input.amount" };
  const posts = [...new Set([...whole.matchAll(HTTP_WRITE)].map(([, path]) => path))];
  const [tool, ...others] = tools.filter(({ kind }) => kind === "http");
  if (!tool || others.length > 0 || posts.length !== 1) return undefined;
  return { tool, field: `input.path == "${posts[0]}" && input.body.cents` };
}

function addRule(limit: MoneyLimit, tools: WriteTool[], whole: string, rules: Rule[]): Fix | undefined {
  const found = carrier(limit, tools, whole);
  if (!found) return undefined;
  const when = `${found.field} ${limit.isInclusive ? ">=" : ">"} ${inSmallestUnit(limit)}`;
  const rule: Rule = { tool: found.tool.name, when, action: limit.isAbsolute ? "deny" : "ask" };
  const allowing = rules.findIndex((other) => other.action === "allow" && covers(other, found.tool));
  const at = limit.isAbsolute ? 0 : allowing < 0 ? rules.length : allowing;
  return { do: "add_rule", label: "Add the rule", rule, at };
}

export function* unenforcedLimit(sentences: Sentence[], context: Context): Generator<Flaw> {
  const { rules } = context.settings;
  if (!rules) return;
  const used = servicesUsed(context);
  const isKnown = used.length > 0 && used.every(({ kind }) => kind);
  const writes = isKnown ? writeTools(used, context.settings).filter(({ sendsMessages }) => !sendsMessages) : [];
  // An agent that only reads and sends messages has no call for a rule to hold.
  if (isKnown && writes.length === 0) return;
  const paying = writes.filter(({ movesMoney, kind }) => movesMoney || CAN_BE_ANYTHING.includes(kind ?? ""));
  const tools = paying.length > 0 ? paying : writes;
  const whole = sentences.map(({ text }) => text).join("\n");

  const seen = new Set<number>();
  let leadIn: Sentence | undefined;
  for (const sentence of sentences) {
    // "Request approval for:" speaks for the items under it.
    for (const limit of moneyLimits(sentence, leadIn?.step === sentence.step ? leadIn.says : "")) {
      if (seen.has(limit.amount)) continue;
      seen.add(limit.amount);
      // A rule that names an amount may be on any write, such as a row in a register.
      if (rules.some((rule) => enforces(rule, limit, /\d/.test(rule.when ?? "") ? writes : tools))) continue;
      const message = `No rule enforces this limit of ${limit.words}, so it rests on the agent's reading alone. A rule holds whatever the agent decides.`;
      yield { at: sentence, message, fix: addRule(limit, tools, whole, rules) };
    }
    if (sentence.says.endsWith(":")) leadIn = sentence;
  }
}
