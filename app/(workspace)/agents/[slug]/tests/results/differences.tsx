import { DataFields } from "~/app/ui/data-fields";
import type { Tested } from "../test";

type Comparison = NonNullable<Tested["comparison"]>;
type Writes = Comparison["onlyDraft"];

interface Props {
  who: string;
  outcome: string | false;
  writes: Writes;
  others: Writes;
}

function Own({ who, outcome, writes, others }: Props) {
  return (
    <div className="min-w-0 space-y-2 px-3 py-2.5">
      {outcome && (
        <p>
          {who} ends as <strong className="font-semibold">{outcome}</strong>.
        </p>
      )}
      {writes.map(({ tool, input, sentence }, place) => {
        const nth = writes.slice(0, place).filter((earlier) => earlier.tool === tool).length;
        const counterpart = others.filter((other) => other.tool === tool)[nth];
        return (
          <div key={tool + JSON.stringify(input)} className="space-y-1.5">
            <p className="wrap-anywhere">
              Only {who.toLowerCase()}: <strong className="font-semibold">{sentence}</strong>
            </p>
            <DataFields value={input} against={counterpart?.input} />
          </div>
        );
      })}
      {writes.length === 0 && others.length > 0 && <p className="text-soft">{who} makes no such write.</p>}
    </div>
  );
}

/** What the draft does with a case that the live version does not, and the other way round. */
export function Differences({ comparison: { outcomes, onlyDraft, onlyLive } }: { comparison: Comparison }) {
  const endsOtherwise = outcomes.draft !== outcomes.live;
  if (!endsOtherwise && onlyDraft.length + onlyLive.length === 0) return null;
  return (
    <fieldset aria-label="Differences" className="grid min-w-0 border-t bg-warn/6 sm:grid-cols-2">
      <Own who="The draft" outcome={endsOtherwise && outcomes.draft} writes={onlyDraft} others={onlyLive} />
      <Own who="The live version" outcome={endsOtherwise && outcomes.live} writes={onlyLive} others={onlyDraft} />
    </fieldset>
  );
}
