import { KindIcon } from "./kind-icon";

interface Props<Kind> {
  kinds: Kind[];
  /** The kind whose icon it has, if that is not its own. */
  iconOf?(kind: Kind): string | undefined;
  onPick(kind: NoInfer<Kind>): void;
}

/** The first step of adding a connection or a trigger. */
export function KindPicker<Kind extends { kind: string; name: string; description: string }>({
  kinds,
  iconOf,
  onPick,
}: Props<Kind>) {
  return (
    <div className="grid gap-2 sm:grid-cols-2">
      {kinds.map((each) => (
        <button
          key={each.kind}
          type="button"
          className="flex items-start gap-3 rounded-lg border p-3 text-left hover:bg-hover/50"
          onClick={() => onPick(each)}
        >
          <KindIcon kind={iconOf?.(each) ?? each.kind} />
          <span className="flex min-w-0 flex-col">
            <span className="font-medium">{each.name}</span>
            <span className="text-muted text-xs">{each.description}</span>
          </span>
        </button>
      ))}
    </div>
  );
}
