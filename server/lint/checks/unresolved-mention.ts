import { toolNameOf } from "~/server/connections/tool-name";
import { clip } from "~/server/platform/wording";
import { type Context, offers, type Service } from "../context";
import type { Fix, Flaw, Place } from "../finding";

export type PlacedMention = Place & { name: string };

/** Why this agent cannot use a thing that exists. Null where it can, or where that is not known. */
type Lack = { why: string; fix: Fix } | null;

export function addConnection({ slug, name }: Service): Fix {
  return { do: "add_connection", label: `Add ${name}`, connection: slug };
}

function namesIn({ settings, services, builtInTools, workspace }: Context): Map<string, Lack> {
  const names = new Map<string, Lack>();
  // Where two things share a name, the one that the agent can use is meant.
  const add = (name: string, lack: Lack): unknown => names.get(name) === null || names.set(name, lack);
  for (const service of services) {
    const { slug, name } = service;
    const isUsed = settings.connections?.includes(slug) ?? true;
    const unused = isUsed ? null : { why: `This agent does not use ${name} yet.`, fix: addConnection(service) };
    add(slug, unused);
    for (const action of service.actions) {
      const fix: Fix = { do: "allow_action", label: "Allow it", connection: slug, action: action.name };
      const unticked = offers(settings, slug, action) ? null : { why: `This action of ${name} is not ticked.`, fix };
      add(toolNameOf(slug, action.name), unused ?? unticked);
    }
  }
  for (const { slug, name, isSelf } of workspace?.agents ?? []) {
    const fix: Fix = { do: "allow_handover", label: "Allow handovers", agent: slug };
    const isReachable = isSelf || (settings.handsOverTo?.includes(slug) ?? true);
    add(slug, isReachable ? null : { why: `This agent may not hand cases to ${name} yet.`, fix });
  }
  for (const name of [...builtInTools, ...(workspace?.library ?? [])]) add(name, null);
  return names;
}

const loosely = (name: string): string => name.toLowerCase().replace(/[_-]/g, "");

/** One letter added, dropped or changed, or two swapped. */
function isSlip(typed: string, name: string): boolean {
  if (typed === name) return true;
  if (name.length < 4 || Math.abs(typed.length - name.length) > 1) return false;
  let at = 0;
  while (typed[at] === name[at]) at++;
  const restMatches = (a: number, b: number): boolean => typed.slice(at + a) === name.slice(at + b);
  const isSwap = typed[at] === name[at + 1] && typed[at + 1] === name[at] && restMatches(2, 2);
  return restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1) || isSwap;
}

export function* unresolvedMention(mentions: PlacedMention[], context: Context): Generator<Flaw> {
  if (!context.workspace) return;
  const names = namesIn(context);
  const told = new Set<string>();
  for (const at of mentions) {
    const { name, from, to } = at;
    const lack = names.get(name);
    if (lack === null || told.has(name)) continue;
    if (lack) {
      // One fix mends every mention of it.
      told.add(name);
      yield { at, message: `@${name}: ${lack.why}`, fix: lack.fix };
      continue;
    }
    const near = [...names.keys()].find((known) => isSlip(loosely(name), loosely(known)));
    const advice = near ? `Did you mean @${near}?` : "If it is only text, put it in backticks.";
    const [label, insert] = near ? [`Write @${near}`, `@${near}`] : ["Make it plain text", `\`@${name}\``];
    const message = `Nothing is called @${clip(name, 60)}. ${advice}`;
    yield { at, message, fix: { do: "edit_text", label, from, to, insert } };
  }
}
