import { useSearchParams } from "next/navigation";
import { useEffect } from "react";

/** The focus goes with it, so that the keyboard and a screen reader arrive there too. */
export function showStep(id: string): void {
  const element = document.getElementById(id);
  element?.focus({ preventScroll: true });
  element?.scrollIntoView({ block: "center" });
}

/** The step that the address names, which is brought into view once the timeline has it. */
export function useLinkedStep(items: { id: string }[]): string | undefined {
  const named = useSearchParams().get("step");
  const linked = items.find(({ id }) => id === named)?.id;
  useEffect(() => {
    if (linked) showStep(linked);
  }, [linked]);
  return linked;
}
