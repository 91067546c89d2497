import { JsonBlock } from "~/app/ui/data-fields";
import { parseJson } from "~/app/ui/json";
import type { RunTimeline } from "~/app/ui/views";
import { isPortalResult, PortalPage } from "./portal-page";

export type Item = RunTimeline["items"][number];

export function StepDetails({ item: { type, tool, input, output, detail, outcome } }: { item: Item }) {
  const result = outcome === "not_sent" ? "Pretended result" : "Result";
  const parsed = parseJson(output ?? "");
  const page = type === "call" && parsed.ok && isPortalResult(parsed.value) ? parsed.value : undefined;
  return (
    <>
      {input !== undefined && <JsonBlock label={tool ? `Arguments of ${tool}` : "Arguments"} value={input} />}
      {page && <PortalPage result={page} />}
      {output !== undefined && !page && (
        <JsonBlock label={type === "started" ? "Case data" : result} value={parsed.ok ? parsed.value : output} />
      )}
      {type === "call" && detail && <JsonBlock label="What the agent was told" value={detail} />}
    </>
  );
}
