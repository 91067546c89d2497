import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";
import { client, type Outputs } from "~/app/ui/api";
import type { Draft } from "~/app/ui/views";
import type { Known } from "./mentions";

const PAUSE_MS = 400;

export type LintFinding = Outputs["agents"]["lint"]["findings"][number];

export interface Lint {
  findings: LintFinding[];
  notes: string[];
  /** The text that the findings are about. */
  aop: string | undefined;
  /** False while the draft is ahead of them, when their places and fixes may no longer fit. */
  isCurrent: boolean;
}

const NOTHING: LintFinding[] = [];

/** Lints the draft as it stands on this page, whenever the typing pauses. */
export function useLint(agent: string, draft: Draft, known: Known | undefined): Lint {
  const { aop, connections, actions, rules, handsOverTo } = draft;
  const input = useMemo(
    () => ({ agent, aop, connections, actions, rules, handsOverTo }),
    [agent, aop, connections, actions, rules, handsOverTo],
  );
  const [settled, setSettled] = useState(input);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(input), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [input]);

  const { data, error, isPlaceholderData } = useQuery({
    // Asked again when the names in the workspace change, rather than with each case that moves.
    queryKey: ["lint", settled, [...(known?.keys() ?? [])]],
    queryFn: async () => ({ ...(await client.agents.lint.query(settled)), aop: settled.aop }),
    enabled: known !== undefined,
    staleTime: "static",
    gcTime: 0,
    placeholderData: keepPreviousData,
  });
  return {
    findings: data?.findings ?? NOTHING,
    notes: error ? [`The procedure could not be checked. ${error.message}`] : (data?.notes ?? []),
    aop: data?.aop,
    isCurrent: settled === input && !isPlaceholderData,
  };
}
