import { Problem } from "~/server/platform/errors";

export function refuseWithoutJournal(run: { journalRemovedAt: Date | null }, consequence: string): void {
  if (run.journalRemovedAt) throw new Problem("conflict", `This run's steps have been removed, so ${consequence}.`);
}
