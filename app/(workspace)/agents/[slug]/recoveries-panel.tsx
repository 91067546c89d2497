import { LifeBuoy } from "lucide-react";
import type { Outputs } from "~/app/ui/api";
import { Choice } from "~/app/ui/field";
import { type Editing, Panel } from "./panel";

type Recovery = Outputs["agents"]["choices"]["recoveries"][number];

export function RecoveriesPanel({ draft, edit, recoveries }: Editing & { recoveries: Recovery[] }) {
  const isOn = ({ name, on }: Recovery): boolean => draft.recoveries[name] ?? on;
  // Only what differs from how it starts is stored, so switching twice leaves no change to publish.
  function set({ name, on }: Recovery, wanted: boolean): void {
    const { [name]: _, ...others } = draft.recoveries;
    edit({ recoveries: wanted === on ? others : { ...others, [name]: wanted } });
  }
  return (
    <Panel
      icon={LifeBuoy}
      title="Portal recoveries"
      summary={`${recoveries.filter(isOn).length} of ${recoveries.length} on`}
      hint="What Casework may try by itself when a portal misbehaves. Each is tried once a step, and shows on the run's timeline."
    >
      {recoveries.map((recovery) => (
        <Choice
          key={recovery.name}
          label={recovery.title}
          hint={recovery.on ? undefined : "This changes the account's credentials."}
          checked={isOn(recovery)}
          onChange={({ target }) => set(recovery, target.checked)}
        />
      ))}
    </Panel>
  );
}
