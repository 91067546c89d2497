import { DataFields } from "../data-fields";
import { Section } from "../page-layout";
import { When } from "../time";
import type { Asked } from "../views";

export const PROPOSAL = "Exactly what will be done";

/** The only arguments of request_approval are its title and its description, which are shown already. */
export function hasArguments({ tool }: Asked): boolean {
  return tool !== "request_approval";
}

/** A write of the same case that this one may repeat. */
export function EarlierWrite({ request: { input, context } }: { request: Asked }) {
  if (!context.earlier) return null;
  return (
    <Section
      title="The earlier write"
      actions={
        <span className="text-muted text-xs">
          <When at={context.earlier.at} />
        </span>
      }
    >
      <DataFields value={context.earlier.input} against={input} />
    </Section>
  );
}
