import { useQuery } from "@tanstack/react-query";
import { GraduationCap } from "lucide-react";
import { api } from "~/app/ui/api";
import { ButtonLink } from "~/app/ui/button";
import { ALL } from "~/app/ui/views";

/** Only an agent that works in a portal has lessons. */
export function LessonsLink({ slug, connections }: { slug: string; connections: string[] }) {
  const all = useQuery(api.connections.list.queryOptions(ALL)).data?.items ?? [];
  if (!all.some((each) => each.kind === "browser" && connections.includes(each.slug))) return null;
  return (
    <ButtonLink look="quiet" icon={GraduationCap} href={`/agents/${slug}/lessons`}>
      Lessons
    </ButtonLink>
  );
}
