import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { SearchInput, Select } from "~/app/ui/field";
import { Loaded } from "~/app/ui/states";
import { StatusLabel } from "~/app/ui/status";
import { type Agent, ALL, type Case } from "~/app/ui/views";

const SHOWN = 8;

interface Props {
  agent: Agent;
  picked: Case | undefined;
  onPick(item: Case): void;
}

/** Starts with the agent's own queue, and can search the whole workspace. */
export function CasePicker({ agent, picked, onPick }: Props) {
  const [queue, setQueue] = useState(agent.queues[0]?.slug ?? "");
  const [search, setSearch] = useState("");
  const queues = useQuery(api.queues.list.queryOptions(ALL)).data?.items ?? agent.queues;
  const cases = useQuery(
    api.cases.list.queryOptions(
      { queue: queue || undefined, search, limit: SHOWN },
      // New cases must not move the list under the pointer.
      { placeholderData: keepPreviousData, staleTime: "static", gcTime: 0 },
    ),
  );

  function choices(found: Case[]) {
    const shown = picked && !found.some(({ id }) => id === picked.id) ? [picked, ...found] : found;
    if (shown.length === 0)
      return (
        <p className="rounded-lg border px-3 py-6 text-center text-muted">
          {search ? "No case has that in its title or key." : "There is no case here yet. You can type one in."}
        </p>
      );
    return (
      <fieldset aria-label="Case" className="min-w-0 divide-y overflow-hidden rounded-lg border">
        {shown.map((item) => (
          <label
            key={item.id}
            className="flex cursor-pointer items-center gap-2.5 px-3 py-2 hover:bg-hover/50 has-checked:bg-hover"
          >
            <input
              type="radio"
              name="case"
              className="size-3.5 shrink-0 accent-brand"
              checked={item.id === picked?.id}
              onChange={() => onPick(item)}
            />
            <span className="min-w-0 flex-1 truncate">{item.title}</span>
            {!queue && <span className="max-w-32 truncate text-soft text-xs max-sm:hidden">{item.queueName}</span>}
            <span className="text-soft text-xs leading-5">
              <StatusLabel status={item.status} />
            </span>
          </label>
        ))}
      </fieldset>
    );
  }

  return (
    <div className="space-y-2">
      <div className="grid grid-cols-[3fr_2fr] gap-2">
        <SearchInput label="Search cases" placeholder="Search titles and keys" value={search} onChange={setSearch} />
        <Select aria-label="Queue" value={queue} onChange={({ target }) => setQueue(target.value)}>
          <option value="">Every queue</option>
          {queues.map(({ slug, name }) => (
            <option key={slug} value={slug}>
              {name}
            </option>
          ))}
        </Select>
      </div>
      <Loaded query={cases}>{({ items }) => choices(items)}</Loaded>
    </div>
  );
}
