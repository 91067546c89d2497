import { Command } from "cmdk";
import { Search } from "lucide-react";
import { Dialog } from "radix-ui";
import { useEffect, useState } from "react";
import { useGroups } from "./palette-entries";

const OPEN = "casework:palette";

export function openPalette(): void {
  dispatchEvent(new Event(OPEN));
}

function Commands({ onDone }: { onDone(): void }) {
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState("");
  const groups = useGroups(search.trim()).filter(([, entries]) => entries.length > 0);
  const ids = groups.flatMap(([, entries]) => entries.map(({ id }) => id));
  return (
    <Command
      loop
      label="Search"
      shouldFilter={false}
      value={ids.includes(picked) ? picked : (ids[0] ?? "")}
      onValueChange={setPicked}
    >
      <div className="flex items-center gap-2.5 border-b px-4">
        <Search className="size-4 shrink-0 text-muted" />
        <Command.Input
          maxLength={200}
          value={search}
          onValueChange={setSearch}
          placeholder="Find a case, a queue, an agent or a page"
          className="h-12 w-full bg-transparent pointer-coarse:text-[16px] text-base outline-none placeholder:text-muted"
        />
      </div>
      {groups.length === 0 && <p className="p-6 text-center text-muted">Nothing matches.</p>}
      <Command.List className="max-h-[60dvh] overflow-y-auto p-1.5">
        {groups.map(([heading, entries]) => (
          <Command.Group
            key={heading}
            heading={<span className="block px-2.5 pt-2 pb-1 text-muted text-xs">{heading}</span>}
          >
            {entries.map(({ id, label, icon: Icon, hint, choose }) => (
              <Command.Item
                key={id}
                value={id}
                onSelect={() => {
                  onDone();
                  choose();
                }}
                className="flex h-9 cursor-pointer items-center gap-2.5 rounded-md px-2.5 data-[selected=true]:bg-hover"
              >
                <Icon className="size-4 shrink-0 text-muted" />
                <span className="truncate">{label}</span>
                <span className="ml-auto shrink-0 text-soft text-xs">{hint}</span>
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
    </Command>
  );
}

export function CommandPalette() {
  const [open, setOpen] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    function onKey(event: KeyboardEvent): void {
      if (event.key !== "k" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOpen((was) => !was);
    }
    addEventListener("keydown", onKey, { signal });
    addEventListener(OPEN, () => setOpen(true), { signal });
    return () => listening.abort();
  }, []);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-black/35 dark:bg-black/60" />
        <Dialog.Content
          aria-describedby={undefined}
          className="fixed inset-x-3 top-[12dvh] z-40 mx-auto max-w-xl overflow-hidden rounded-xl border bg-raised shadow-overlay outline-none"
        >
          <Dialog.Title className="sr-only">Command palette</Dialog.Title>
          <Commands onDone={() => setOpen(false)} />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
