import { useQuery } from "@tanstack/react-query";
import { CircleX, Info } from "lucide-react";
import { useState } from "react";
import { api } from "~/app/ui/api";
import { DataFields } from "~/app/ui/data-fields";
import { Dialog, DialogBody } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Disclosure } from "~/app/ui/disclosure";
import { dollars } from "~/app/ui/format";
import { Loaded } from "~/app/ui/states";
import { MarkLabel } from "~/app/ui/status";
import { useHasRole } from "~/app/ui/use-role";
import { RehearsalSteps } from "../../dry-run/rehearsal-steps";
import { type Findings, type Side, type Tested, VERDICTS } from "../test";
import { AnswerCall } from "./answer-call";

/** Each thing once, with how many tries it came up in. */
function tally<Item>({ tries }: Side, itemsOf: (result: Findings) => Item[]) {
  const found = new Map<string, { key: string; item: Item; times: number }>();
  for (const { result } of tries) {
    for (const [key, item] of new Map((result ? itemsOf(result) : []).map((each) => [JSON.stringify(each), each])))
      found.set(key, { key, item, times: (found.get(key)?.times ?? 0) + 1 });
  }
  return [...found.values()];
}

function HowOften({ times, of }: { times: number; of: number }) {
  return times < of && <span className="whitespace-nowrap text-muted text-xs">{` (in ${times} of ${of} tries)`}</span>;
}

function TrySteps({ id, title, name, onClose }: { id: string; title: string; name: string; onClose(): void }) {
  const query = useQuery(api.rehearsals.get.queryOptions({ id }));
  return (
    <Dialog wide title={title} description={name} onClose={onClose}>
      <DialogBody>
        <Loaded query={query}>{(rehearsal) => <RehearsalSteps rehearsal={rehearsal} />}</Loaded>
      </DialogBody>
    </Dialog>
  );
}

function Unrecorded({ test, side }: { test: Tested; side: Side }) {
  const canEdit = useHasRole("builder");
  const calls = tally(side, ({ unrecorded }) => unrecorded);
  if (calls.length === 0) return null;
  return (
    <div className="space-y-2 rounded-md border border-warn/25 bg-warn/6 px-2.5 py-2">
      <p className="font-medium text-xs">Not in the recording, and not sent</p>
      {calls.map(({ key, item, times }) => (
        <div key={key} className="space-y-1">
          <div className="flex flex-wrap items-start justify-between gap-x-3 gap-y-1">
            <p className="wrap-anywhere min-w-0">
              {item.sentence}
              <HowOften times={times} of={side.of} />
            </p>
            {canEdit && (
              <DialogButton small dialog={(close) => <AnswerCall testId={test.id} call={item} onClose={close} />}>
                Give it an answer
              </DialogButton>
            )}
          </div>
          {item.expected && <p className="text-soft text-xs">The test expects it, so it was answered as done.</p>}
          <Disclosure label="Its arguments">
            <DataFields value={item.input} />
          </Disclosure>
        </div>
      ))}
    </div>
  );
}

/** How the tries of one test went, on the draft or on the live version. */
export function SideResults({ test, side, title }: { test: Tested; side: Side; title: string }) {
  const [shown, setShown] = useState<{ id: string; title: string }>();
  const remarks = [
    ...tally(side, ({ problems }) => problems).map((each) => ({ ...each, Icon: CircleX, look: "text-bad" })),
    ...tally(side, ({ notes }) => notes).map((each) => ({ ...each, Icon: Info, look: "text-muted" })),
  ];
  return (
    <fieldset aria-label={title} className="min-w-0 space-y-2.5 bg-surface px-3 py-2.5">
      <p className="flex flex-wrap items-center gap-x-2 font-medium">
        {test.live && <span className="w-full pb-0.5 text-muted text-xs">{title}</span>}
        <MarkLabel {...VERDICTS[side.verdict]} label={side.label} />
        {test.comparison && (
          <span className="ml-auto font-normal text-muted text-xs">{dollars(side.usd / side.of)} a try</span>
        )}
      </p>
      {remarks.map(({ key, item, times, Icon, look }) => (
        <p key={key} className="flex gap-1.5 text-soft">
          <Icon className={`mt-0.75 size-3.5 shrink-0 ${look}`} />
          <span className="wrap-anywhere min-w-0">
            {item}
            <HowOften times={times} of={side.of} />
          </span>
        </p>
      ))}
      <Unrecorded test={test} side={side} />
      <div className="flex flex-wrap gap-1.5">
        {side.tries.map(({ rehearsalId: id, result }, place) => {
          const mark = VERDICTS[result?.verdict ?? "running"];
          const label = side.of > 1 ? `Try ${place + 1}` : "Steps";
          return (
            <button
              key={id}
              type="button"
              aria-haspopup="dialog"
              aria-label={`${label}: ${mark.label.toLowerCase()}`}
              title="Show its steps"
              className="flex h-7 items-center rounded-md border px-2 text-xs hover:bg-hover"
              onClick={() => setShown({ id, title: `${title}, try ${place + 1}` })}
            >
              <MarkLabel {...mark} label={label} />
            </button>
          );
        })}
      </div>
      {shown && <TrySteps {...shown} name={test.name} onClose={() => setShown(undefined)} />}
    </fieldset>
  );
}
