import { useQuery } from "@tanstack/react-query";
import { api, errorCode } from "../api";
import { NotLoaded } from "../states";

/** Evidence never changes, and is large, so it is not fetched again with the rest of the page. */
export const ONCE = { staleTime: "static" } as const;

export function Screenshot({ id }: { id: string }) {
  const query = useQuery(api.evidence.screenshot.queryOptions({ id }, ONCE));
  if (errorCode(query.error) === "NOT_FOUND") return <p className="text-muted">The screenshot has expired.</p>;
  if (!query.data) return <NotLoaded query={query} />;
  const { base64 } = query.data;
  if (!base64) return <p className="text-muted">There is no screenshot, because the page did not answer.</p>;
  return (
    // biome-ignore lint/performance/noImgElement: it is inline data, which Next cannot optimise
    <img
      src={`data:image/png;base64,${base64}`}
      alt="The portal's page, with its secrets covered"
      className="max-h-[inherit] w-full rounded-md border bg-white object-cover object-top"
    />
  );
}
