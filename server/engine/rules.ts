import { evaluateCondition } from "./conditions";
import type { Rule } from "./policy";
import { conditionInWords } from "./simple-condition";

export interface RuledCall {
  tool: string;
  /** Canonical arguments. */
  input: unknown;
  teamTexts: readonly string[];
}

export type Verdict = { action: "allow" } | { action: "ask" | "deny"; why: string };

export function coversTool(rule: Pick<Rule, "tool">, tool: string): boolean {
  return rule.tool.includes("*") ? new RegExp(`^${rule.tool.replaceAll("*", ".*")}$`).test(tool) : rule.tool === tool;
}

function matches(rule: Rule, call: RuledCall): boolean | { problem: string } {
  if (!coversTool(rule, call.tool)) return false;
  return rule.when === undefined || evaluateCondition(rule.when, call.input, call.teamTexts);
}

function verdictOf(rule: Rule, tool: string): Verdict {
  if (rule.action === "allow") return { action: "allow" };
  const which = rule.when ? `${tool} when ${conditionInWords(rule.when)}` : `every use of ${tool}`;
  return {
    action: rule.action,
    why: `A rule ${rule.action === "ask" ? "requires approval for" : "forbids"} ${which}.`,
  };
}

/** The first rule that matches wins. One that cannot be evaluated asks, whatever its own action. */
export function applyRules(rules: readonly Rule[], call: RuledCall): Verdict {
  for (const rule of rules) {
    const match = matches(rule, call);
    if (match === true) return verdictOf(rule, call.tool);
    if (match === false) continue;
    const condition = conditionInWords(rule.when ?? "");
    return { action: "ask", why: `The rule “${condition}” cannot be checked for this call: ${match.problem}.` };
  }
  return { action: "allow" };
}

/**
 * Why a person's correction is forbidden, if it is. The rule that asked usually still matches, and must
 * not shield the correction from a deny rule below it that the original call kept to.
 */
export function correctionDenial(
  rules: readonly Rule[],
  corrected: RuledCall,
  originalInput: unknown,
): string | undefined {
  const first = applyRules(rules, corrected);
  if (first.action !== "ask") return first.action === "deny" ? first.why : undefined;
  for (const rule of rules) {
    if (rule.action === "ask" || matches(rule, corrected) !== true) continue;
    const verdict = verdictOf(rule, corrected.tool);
    if (verdict.action === "allow") return undefined;
    if (matches(rule, { ...corrected, input: originalInput }) !== true) return verdict.why;
  }
  return undefined;
}
