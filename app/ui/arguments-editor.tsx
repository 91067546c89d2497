import clsx from "clsx";
import { useId, useState } from "react";
import { leafLabel, leavesOf } from "./data-fields";
import { Textarea } from "./field";
import { isObject, pretty } from "./json";
import { JsonEditor } from "./json-editor";
import { NumberInput } from "./number-input";
import { Segments } from "./segments";

export function withLeaf(whole: unknown, [key, ...rest]: string[], leaf: unknown): unknown {
  if (key === undefined) return leaf;
  const object = isObject(whole) ? whole : {};
  return { ...object, [key]: withLeaf(object[key], rest, leaf) };
}

function leafAt(whole: unknown, path: string[]): unknown {
  return path.reduce<unknown>((inner, key) => (isObject(inner) ? inner[key] : undefined), whole);
}

interface Props {
  label: string;
  value: unknown;
  /** Fields that differ from this are marked. */
  original?: unknown;
  onChange(value: unknown): void;
}

/** Each field keeps the type that it came with, so a corrected amount stays a number. */
function LeafControl({ id, label, value, onChange }: Props & { id: string }) {
  const [first] = useState(value);
  if (typeof first === "boolean")
    return (
      <input
        id={id}
        type="checkbox"
        className="mt-2 size-3.5 accent-brand"
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  if (typeof first === "number")
    return (
      <NumberInput id={id} required value={Number(value)} onChange={(next) => next !== undefined && onChange(next)} />
    );
  if (typeof first !== "string" && first !== null)
    return <JsonEditor label={label} initial={value} onChange={onChange} />;
  return (
    <Textarea
      id={id}
      rows={1}
      className="max-h-none!"
      value={String(value ?? "")}
      onChange={({ target }) => onChange(first === null ? target.value || null : target.value)}
    />
  );
}

export function LeafField({ original, ...props }: Props) {
  const id = useId();
  const changed = original !== undefined && pretty(original) !== pretty(props.value);
  return (
    <div
      className={clsx(
        "grid grid-cols-[minmax(0,min(32%,10rem))_minmax(0,1fr)] gap-3 py-1 pr-1 pl-3",
        changed && "bg-warn/8",
      )}
    >
      <label htmlFor={id} className="wrap-anywhere pt-1.5 text-soft">
        {props.label}
      </label>
      <div>
        <LeafControl id={id} {...props} />
        {changed && (
          <p className="wrap-anywhere mt-0.5 line-clamp-3 text-warn text-xs">
            Was {typeof original === "string" ? original || "empty" : pretty(original)}
          </p>
        )}
      </div>
    </div>
  );
}

function LeafFields({ value, original, onChange }: Omit<Props, "label">) {
  // Fixed at first, or typing an object into a list's editor would replace that editor with fields.
  const [leaves] = useState(() => leavesOf(value));
  return (
    <div className="divide-y rounded-lg border">
      {leaves.map(({ path }) => (
        <LeafField
          key={JSON.stringify(path)}
          label={leafLabel(path)}
          value={leafAt(value, path)}
          original={leafAt(original, path)}
          onChange={(leaf) => onChange(withLeaf(value, path, leaf))}
        />
      ))}
    </div>
  );
}

export const FIELDS_OR_JSON = [
  { value: false, label: "Fields" },
  { value: true, label: "JSON" },
];

/** Edits a call's arguments or a case's data: as a form, or as JSON where fields must be added or removed. */
export function ArgumentsEditor({ label, value, original, onChange }: Props) {
  const [asJson, setAsJson] = useState(false);
  return (
    <div className="space-y-2">
      <div className="flex items-center justify-between gap-3">
        <p className="font-semibold">{label}</p>
        <Segments label="Edit as" options={FIELDS_OR_JSON} value={asJson} onChange={setAsJson} />
      </div>
      {asJson ? (
        <JsonEditor label={label} initial={value} onChange={onChange} />
      ) : (
        <LeafFields value={value} original={original} onChange={onChange} />
      )}
    </div>
  );
}
