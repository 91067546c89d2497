import clsx from "clsx";
import { humanise } from "./format";
import { isObject, pretty } from "./json";

export function JsonBlock({ label, value }: { label?: string; value: unknown }) {
  return (
    <div className="min-w-0 overflow-hidden rounded-md border bg-sunken">
      {label && <p className="border-b px-3 py-1 font-medium text-muted text-xs">{label}</p>}
      <pre className="wrap-anywhere max-h-96 overflow-y-auto whitespace-pre-wrap px-3 py-2 text-soft text-xs leading-5">
        {typeof value === "string" ? value : pretty(value)}
      </pre>
    </div>
  );
}

export interface Leaf {
  path: string[];
  value: unknown;
}

/** Nested objects as one flat list. A list is a single leaf. */
export function leavesOf(value: unknown, path: string[] = []): Leaf[] {
  if (!isObject(value) || Object.keys(value).length === 0) return [{ path, value }];
  return Object.entries(value).flatMap(([key, child]) => leavesOf(child, [...path, key]));
}

export function leafLabel(path: string[]): string {
  return path.map(humanise).join(" › ") || "Value";
}

/** Only such texts can be listed one a line with no doubt about where each ends. */
const isOneLine = (item: unknown): boolean => typeof item === "string" && /^\S.*$/.test(item);

function Value({ value }: { value: unknown }) {
  if (value === null || value === undefined || value === "") return <span className="text-muted">Empty</span>;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (Array.isArray(value) && value.length === 0) return <span className="text-muted">None</span>;
  if (Array.isArray(value) && value.every(isOneLine)) return value.join("\n");
  if (typeof value === "object") return <code className="text-xs">{pretty(value)}</code>;
  return String(value);
}

const MOST_FIELDS = 200;

/** JSON as labelled fields. Those that differ from `against` are marked. */
export function DataFields({ value, against }: { value: unknown; against?: unknown }) {
  if (value == null || pretty(value) === "{}") return <p className="text-muted">No data.</p>;
  const leaves = leavesOf(value);
  if (leaves.length > MOST_FIELDS) return <JsonBlock value={value} />;
  const others = new Set(leavesOf(against ?? value).map((leaf) => JSON.stringify(leaf)));
  return (
    <dl className="divide-y overflow-hidden rounded-lg border bg-surface">
      {leaves.map((leaf) => {
        const differs = !others.has(JSON.stringify(leaf));
        return (
          <div
            key={JSON.stringify(leaf.path)}
            className={clsx(
              "grid grid-cols-[minmax(0,min(36%,11rem))_minmax(0,1fr)] gap-3 px-3 py-1.5",
              differs && "bg-warn/8",
            )}
          >
            <dt className="text-muted" title={leaf.path.join(".")}>
              {leafLabel(leaf.path)}
            </dt>
            <dd className="whitespace-pre-wrap">
              <Value value={leaf.value} />
              {differs && <span className="ml-2 font-medium text-warn text-xs">Differs</span>}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
