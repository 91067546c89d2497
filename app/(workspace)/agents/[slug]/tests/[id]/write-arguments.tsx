import { X } from "lucide-react";
import { LeafField, withLeaf } from "~/app/ui/arguments-editor";
import { IconButton } from "~/app/ui/button";
import { type Leaf, leafLabel, leavesOf } from "~/app/ui/data-fields";
import { Select } from "~/app/ui/field";
import { isObject } from "~/app/ui/json";
import { fieldsOf } from "../../rules/tool-fields";
import type { ExpectedWrite, Test } from "../test";
import type { TestTools } from "../use-test-tools";

const BLANKS: Record<string, unknown> = { number: 0, integer: 0, boolean: false, array: [] };

const nameOf = ({ path }: Leaf): string => JSON.stringify(path);
const fieldsIn = (value: unknown): Leaf[] => leavesOf(value).filter(({ path }) => path.length > 0);
const overlaps = (one: Leaf, other: Leaf): boolean =>
  one.path.every((part, depth) => part === (other.path[depth] ?? part));

interface Props {
  write: ExpectedWrite;
  calls: Test["recording"]["calls"];
  tools: TestTools;
  onChange(write: ExpectedWrite): void;
}

/** The fields of a write that a test looks at. Any other may be anything. */
export function WriteArguments({ write: { tool, arguments: named }, calls, tools, onChange }: Props) {
  const leaves = fieldsIn(named);
  const recorded = calls.filter((call) => call.tool === tool).flatMap(({ input }) => fieldsIn(input));
  const declared = fieldsOf(tool, tools.schemas)
    .filter(({ type }) => type !== "object")
    .map(({ path, type = "", values }): Leaf => ({ path: path.split("."), value: values[0] ?? BLANKS[type] ?? "" }));
  const offered = [...recorded, ...declared].filter(
    (leaf, place, all) => ![...leaves, ...all.slice(0, place)].some((other) => overlaps(leaf, other)),
  );

  function keep(next: Leaf[]): void {
    const whole = next.reduce<unknown>((built, { path, value }) => withLeaf(built, path, value), undefined);
    onChange({ tool, arguments: isObject(whole) ? whole : undefined });
  }

  return (
    <div className="space-y-1.5 pr-1.5 empty:hidden">
      {leaves.length > 0 && (
        <div className="divide-y rounded-lg border">
          {leaves.map((leaf, place) => (
            <div key={nameOf(leaf)} className="grid grid-cols-[minmax(0,1fr)_auto] pr-1">
              <LeafField
                label={leafLabel(leaf.path)}
                value={leaf.value}
                onChange={(value) => keep(leaves.with(place, { ...leaf, value }))}
              />
              <IconButton
                icon={X}
                label={`Let ${leafLabel(leaf.path)} be anything`}
                className="mt-1.5"
                onClick={() => keep(leaves.toSpliced(place, 1))}
              />
            </div>
          ))}
        </div>
      )}
      {offered.length > 0 && (
        <Select
          aria-label="Check a field"
          className="w-44 text-xs"
          value=""
          onChange={({ target }) => keep([...leaves, ...offered.filter((leaf) => nameOf(leaf) === target.value)])}
        >
          <option value="">{leaves.length > 0 ? "Check another field…" : "Check a field…"}</option>
          {offered.map((leaf) => (
            <option key={nameOf(leaf)} value={nameOf(leaf)}>
              {leafLabel(leaf.path)}
            </option>
          ))}
        </Select>
      )}
    </div>
  );
}
