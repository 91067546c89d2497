import type { ComponentProps } from "react";
import { NameFields } from "~/app/ui/name-fields";

export function AgentName(props: Pick<ComponentProps<typeof NameFields>, "value" | "onChange">) {
  return (
    <NameFields {...props} placeholder="Refunds" slugHint="Used in addresses, and by agents that hand cases to it." />
  );
}
