import { Search } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { Input, SearchInput, Select } from "~/app/ui/field";
import { isDay } from "./use-run-filters";

interface Props {
  value: string | null;
  onChange(value: string | null): void;
}

interface MenuProps extends Props {
  noun: string;
  options: { slug: string; name: string }[];
  onFocus?(): void;
}

export function MenuFilter({ noun, options, value, onChange, onFocus }: MenuProps) {
  const unlisted = value && !options.some(({ slug }) => slug === value) ? [{ slug: value, name: value }] : [];
  return (
    <Select
      aria-label={`Filter by ${noun}`}
      className="max-w-48 grow basis-34 max-sm:max-w-none"
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value || null)}
      onFocus={onFocus}
    >
      <option value="">Any {noun}</option>
      {[...options, ...unlisted].map(({ slug, name }) => (
        <option key={slug} value={slug}>
          {name}
        </option>
      ))}
    </Select>
  );
}

/** What is being typed into a field, which follows the address whenever that changes. */
function useTyped(value: string | null): [string, (text: string) => void] {
  const [typed, setTyped] = useState(value ?? "");
  const [followed, setFollowed] = useState(value);
  if (followed !== value) {
    setFollowed(value);
    setTyped(value ?? "");
  }
  return [typed, setTyped];
}

export function DayFilter({ what = "Started", word, value, onChange }: Props & { what?: string; word: string }) {
  const [typed, setTyped] = useTyped(value);
  return (
    <div className="flex min-w-0 items-center gap-1.5 max-sm:grow max-sm:basis-34">
      <span aria-hidden className="text-muted">
        {word}
      </span>
      <Input
        type="date"
        aria-label={`${what} ${word.toLowerCase()}`}
        className="min-w-0 sm:w-33"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          // A year that is half typed is already a date to the browser.
          if (!target.value || isDay(target.value)) onChange(target.value || null);
        }}
      />
    </div>
  );
}

const PAUSE_MS = 250;

export function SearchFilter({ value, onChange }: Props) {
  const [typed, setTyped] = useTyped(value);
  const search = useEffectEvent((text: string) => text !== (value ?? "") && onChange(text || null));
  useEffect(() => {
    const timer = setTimeout(() => search(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <div className="relative grow sm:max-w-80">
      <Search className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <SearchInput
        label="Search runs"
        placeholder="Search titles, keys and outcomes"
        className="pl-8"
        value={typed}
        onChange={setTyped}
      />
    </div>
  );
}
