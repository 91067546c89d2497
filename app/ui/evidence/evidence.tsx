import { EvidenceButtons } from "./evidence-buttons";
import { Screenshot } from "./screenshot";

interface Props {
  id: string;
  expired?: boolean;
  /** With the top of the screenshot in view. */
  preview?: boolean;
}

export function Evidence({ id, expired, preview }: Props) {
  if (expired) return <p className="text-muted text-xs">Its evidence has expired.</p>;
  return (
    <div className="space-y-2 pt-1">
      {preview && (
        <div className="max-h-72 max-w-xl">
          <Screenshot id={id} />
        </div>
      )}
      <EvidenceButtons id={id} />
    </div>
  );
}
