import { z } from "zod";
import { Problem } from "~/server/platform/errors";
import { listed } from "~/server/platform/wording";
import type { Caller } from "./scope";

/** What a key can be narrowed to. */
export const areaField = z.enum(["cases", "runs", "requests", "queues", "agents", "connections"]);

const PARTS_OF_AGENTS = [
  "fixes",
  "lessons",
  "library",
  "memory",
  "rehearsals",
  "routines",
  "routineWork",
  "templates",
  "tests",
];

/** A procedure's area is its router, unless that only serves the agents. */
export function areaOf(procedure: string): string {
  const [router = ""] = procedure.split(".");
  if (router === "triggers") return "queues";
  if (router === "insights" || router === "evidence" || procedure === "fixes.recurring") return "runs";
  if (router === "practice") return "connections";
  return PARTS_OF_AGENTS.includes(router) ? "agents" : router;
}

/** A trigger reads through a connection and holds what will be cases, so working with one takes those areas too. */
export function areasOf(procedure: string): string[] {
  // A rehearsal, a test or a fix shows a case, and what was read for it.
  if (/^(rehearsals\.|tests\.|fixes\.(propose|accept))/.test(procedure)) return ["agents", "cases"];
  if (/^triggers\.(create|update|test)$/.test(procedure)) return ["queues", "cases", "connections"];
  return /^triggers\.\w*(address|refused)$/i.test(procedure) ? ["queues", "cases"] : [areaOf(procedure)];
}

/** A narrowed key may ask what it is, and beyond that only what is listed: it can never make itself a wider key. */
export function isInAreas({ areas = [] }: Caller, procedure: string): boolean {
  return areas.length === 0 || procedure === "access.me" || areasOf(procedure).every((area) => areas.includes(area));
}

export function refuseOutsideAreas(caller: Caller, procedure: string): void {
  if (isInAreas(caller, procedure)) return;
  const { areas = [] } = caller;
  throw new Problem("forbidden", `This key is only for ${listed(areas)}.`);
}
