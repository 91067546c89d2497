import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "~/app/ui/button";
import { Select } from "~/app/ui/field";

interface Props {
  label: string;
  onRemove?(): void;
  below?: ReactNode;
  children: ReactNode;
}

/** Words and controls that read as one sentence. */
export function Sentence({ label, onRemove, below, children }: Props) {
  return (
    <fieldset aria-label={label} className="min-w-0 space-y-2 py-2 pr-1.5 pl-3">
      <div className="flex items-start gap-2">
        <div className="flex min-h-8 min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1.5 [&_select]:field-sizing-content">
          {children}
        </div>
        {onRemove && (
          <IconButton icon={X} label={`Remove ${label.toLowerCase()}`} className="mt-0.5" onClick={onRemove} />
        )}
      </div>
      {below}
    </fieldset>
  );
}

interface ToolProps {
  tools: string[];
  labelOf(tool: string): string;
  value: string;
  onChange(tool: string): void;
}

/** A tool that the draft no longer has stays on offer, so that the test still shows what it says. */
export function ToolSelect({ tools, labelOf, value, onChange }: ToolProps) {
  return (
    <Select aria-label="Tool" value={value} onChange={({ target }) => onChange(target.value)}>
      {[...new Set([...tools, value])].map((tool) => (
        <option key={tool} value={tool}>
          {labelOf(tool)}
        </option>
      ))}
    </Select>
  );
}
