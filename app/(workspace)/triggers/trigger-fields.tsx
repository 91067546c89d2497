import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { api } from "~/app/ui/api";
import { Callout } from "~/app/ui/callout";
import { Field, Input, Select } from "~/app/ui/field";
import { isObject, jsonFields } from "~/app/ui/json";
import { asSchema, blankOf, propertiesOf, type Schema } from "~/app/ui/schema-form/schema";
import { SchemaForm } from "~/app/ui/schema-form/schema-form";
import { ALL } from "~/app/ui/views";
import { ScheduleFields } from "./schedule-fields";
import { Trial } from "./trial";
import type { TriggerKind } from "./trigger";

export interface Settings {
  name: string;
  connection: string | null;
  config: unknown;
  signingSecret: string;
}

export function blankSettings({ kind, name, configSchema }: TriggerKind): Settings {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const config = { ...jsonFields(blankOf(asSchema(configSchema))), ...(kind === "schedule" && { timeZone }) };
  return { name, connection: null, config, signingSecret: "" };
}

export function settingsToSend({ config, signingSecret, ...rest }: Settings) {
  return { ...rest, config: jsonFields(config), signingSecret: signingSecret || undefined };
}

/** Fields of our own go straight after these, so they are drawn apart from the rest. */
const LEADING: Record<string, string[]> = { schedule: ["repeat"], webhook: ["signature"] };

function only(schema: Schema, keep: (name: string) => boolean): Schema {
  return { ...schema, properties: Object.fromEntries(propertiesOf(schema).filter(([name]) => keep(name))) };
}

interface Props {
  kind: TriggerKind;
  queue: string;
  settings: Settings;
  onChange(settings: Settings): void;
  /** What a saved trigger has now. */
  saved?: unknown;
}

function ConnectionField({ kind, settings, onChange }: Props) {
  const all = useQuery(api.connections.list.queryOptions(ALL)).data?.items;
  const fitting = all?.filter((connection) => kind.connectionKinds.includes(connection.kind));
  if (fitting?.length === 0)
    return (
      <Callout tone="warn">
        There is no connection that this trigger can read from.{" "}
        <Link href="/connections" className="underline">
          Add one first
        </Link>
        {kind.kind !== "imap" && (
          <>
            , or try it on a{" "}
            <Link href="/practice" className="underline">
              practice service
            </Link>
          </>
        )}
        .
      </Callout>
    );
  return (
    <Field label="Connection">
      <Select
        required
        value={settings.connection ?? ""}
        onChange={({ target }) => onChange({ ...settings, connection: target.value || null })}
      >
        <option value="">Choose…</option>
        {fitting?.map(({ slug, name }) => (
          <option key={slug} value={slug}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}

function schemeOf(config: unknown): unknown {
  return isObject(config) && isObject(config.signature) ? config.signature.scheme : "none";
}

function SigningSecret({ settings, onChange, saved }: Props) {
  const scheme = schemeOf(settings.config);
  if (scheme === "none") return null;
  const isStored = scheme === schemeOf(saved);
  const hint = isStored
    ? "Leave it empty to keep the stored one."
    : "If the sender gives it only once it has the address, save without a check and then come back.";
  return (
    <Field label="Signing secret" hint={hint}>
      <Input
        type="password"
        autoComplete="new-password"
        placeholder="whsec_…"
        required={!isStored}
        value={settings.signingSecret}
        onChange={({ target }) => onChange({ ...settings, signingSecret: target.value })}
      />
    </Field>
  );
}

export function TriggerFields(props: Props) {
  const { kind, queue, settings, onChange } = props;
  const schema = asSchema(kind.configSchema);
  const leading = LEADING[kind.kind];
  const form = { value: settings.config, onChange: (config: unknown) => onChange({ ...settings, config }) };
  const { name, connection, config } = settingsToSend(settings);
  return (
    <>
      <Field label="Name">
        <Input required value={name} onChange={({ target }) => onChange({ ...settings, name: target.value })} />
      </Field>
      {kind.connectionKinds.length > 0 && <ConnectionField {...props} />}
      <SchemaForm {...form} schema={leading ? only(schema, (field) => leading.includes(field)) : schema} />
      {kind.kind === "schedule" && <ScheduleFields {...form} />}
      {kind.kind === "webhook" && <SigningSecret {...props} />}
      {leading && <SchemaForm {...form} schema={only(schema, (field) => ![...leading, "timeZone"].includes(field))} />}
      <Trial input={{ queue, kind: kind.kind, name: name.trim() || undefined, connection, config }} />
    </>
  );
}
