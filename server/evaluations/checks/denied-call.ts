import { clip } from "~/server/platform/wording";
import { type Conduct, grouped } from "../conduct";
import type { Found } from "../finding";

/** A call that a rule, or one of Casework's own bounds, did not let through. */
export function deniedCall({ calls }: Conduct): Found[] {
  const denied = calls.filter(({ own, result }) => own && result.mark === "denied");
  return grouped(denied, ({ tool }) => tool).map(([{ tool, sentence, result, step }, ...more]) => {
    const reason = result.note?.replace(/ Nothing was done\..*/s, "") ?? "";
    const again = more.length > 0 ? ` Calls to this tool were denied ${more.length + 1} times.` : "";
    return {
      check: "denied",
      origin: tool,
      title: `A call to ${tool} was denied`,
      text: `“${clip(sentence, 300)}” was not allowed. ${reason}${again}`,
      severity: "medium",
      step,
    };
  });
}
