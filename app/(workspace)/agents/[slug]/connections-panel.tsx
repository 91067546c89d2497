import { Plug } from "lucide-react";
import Link from "next/link";
import { Code } from "~/app/ui/badge";
import { Disclosure } from "~/app/ui/disclosure";
import { Choice } from "~/app/ui/field";
import { count, humanise } from "~/app/ui/format";
import { Picks } from "~/app/ui/picks";
import type { Connection, Draft } from "~/app/ui/views";
import { type Editing, Panel } from "./panel";

export function offeredActions(
  { connections, actions }: Draft,
  { slug, actions: all }: Connection,
): Connection["actions"] {
  const chosen = Object.hasOwn(actions, slug) ? actions[slug] : undefined;
  return connections.includes(slug) ? all.filter(({ name, held }) => held || (chosen?.includes(name) ?? true)) : [];
}

export function offeredTools(draft: Draft, connection: Connection): Connection["actions"] {
  return offeredActions(draft, connection).map((action) => ({ ...action, name: `${connection.slug}_${action.name}` }));
}

/** An action that moves money arrives with a rule that asks, and takes that rule with it when it goes. */
export function withMoneyRules(before: Draft, changes: Partial<Draft>, connection: Connection): Partial<Draft> {
  const moneyTools = (draft: Draft): string[] =>
    offeredActions(draft, connection).flatMap(({ name, movesMoney }) =>
      movesMoney ? [`${connection.slug}_${name}`] : [],
    );
  const [had, has] = [moneyTools(before), moneyTools({ ...before, ...changes })];
  const kept = before.rules.filter(
    ({ tool, when, action }) => !(had.includes(tool) && !has.includes(tool) && action === "ask" && !when),
  );
  const added = has.filter((tool) => !had.includes(tool) && !kept.some((rule) => rule.tool === tool));
  return { ...changes, rules: [...added.map((tool) => ({ tool, action: "ask" as const })), ...kept] };
}

function ConnectionChoice({ draft, edit, connection }: Editing & { connection: Connection }) {
  const { slug, name } = connection;
  const actions = connection.actions.filter(({ held }) => !held);
  const submit = connection.actions.find(({ held }) => held);
  const used = draft.connections.includes(slug);
  const offered = offeredActions(draft, connection).flatMap((action) => (action.held ? [] : action.name));
  const { [slug]: _narrowed, ...others } = draft.actions;
  const change = (changes: Partial<Draft>): void => edit(withMoneyRules(draft, changes, connection));
  return (
    <div>
      <Choice
        label={name}
        hint={connection.practice && "A built-in stand-in: nothing real happens."}
        checked={used}
        onChange={() =>
          change({
            connections: used ? draft.connections.filter((each) => each !== slug) : [...draft.connections, slug],
            actions: others,
          })
        }
      />
      {used && (
        <div className="mt-1 pl-6">
          <Disclosure
            label={
              offered.length === actions.length
                ? `All ${count(actions.length, "action")}`
                : `${offered.length} of ${count(actions.length, "action")}`
            }
          >
            <div className="space-y-1.5">
              <Picks
                options={actions.map((action) => ({
                  value: action.name,
                  label: humanise(action.name),
                  hint: action.movesMoney ? "Moves money" : action.nature === "read" ? undefined : "Writes",
                }))}
                picked={offered}
                onChange={(picked) => change({ actions: { ...others, [slug]: picked } })}
              />
              {submit && (
                <p className="text-muted text-xs">
                  Any of these can submit a form. To limit that, add a rule for <Code>{`${slug}_${submit.name}`}</Code>.
                </p>
              )}
            </div>
          </Disclosure>
        </div>
      )}
    </div>
  );
}

export function ConnectionsPanel({ connections, ...editing }: Editing & { connections: Connection[] }) {
  const { draft, edit } = editing;
  const used = connections.filter(({ slug }) => draft.connections.includes(slug));
  const gone = draft.connections.filter((slug) => !used.some((each) => each.slug === slug));
  return (
    <Panel
      open
      icon={Plug}
      title="Connections"
      summary={used.map(({ name }) => name).join(", ") || "None"}
      hint="The services that this agent may use. An action that moves money starts with a rule that asks for approval."
    >
      {connections.map((connection) => (
        <ConnectionChoice key={connection.slug} {...editing} connection={connection} />
      ))}
      {gone.map((slug) => (
        <Choice
          key={slug}
          checked
          label={slug}
          hint="No longer available"
          onChange={() => edit({ connections: draft.connections.filter((each) => each !== slug) })}
        />
      ))}
      {connections.length === 0 && (
        <p className="text-soft">
          There are none yet.{" "}
          <Link href="/connections" className="link">
            Add a connection
          </Link>
        </p>
      )}
    </Panel>
  );
}
