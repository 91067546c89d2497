import type { z } from "zod";
import { type Scope, scopeWithin } from "~/server/access/scope";
import { readPractice } from "~/server/practice/read-practice";
import { seedPractice } from "~/server/practice/seed-practice";
import { reviseWorkspace } from "~/server/workspace/revise-workspace";
import { standIns } from "~/stand-ins";
import type { PracticeKind, practiceSeeds } from "~/stand-ins/seeds";
import { practiceConnections } from "./choose-connections";

/** People add rows, messages and files on the Practice page, but not the places that hold them. */
const PLACES: z.input<typeof practiceSeeds> = {
  slack: { channels: ["general"] },
  // Its columns fit the queue of the refund template.
  sheets: {
    spreadsheets: [
      { id: "requests", title: "Requests", tabs: [{ name: "Orders", header: ["order", "email", "reason"] }] },
    ],
  },
  drive: { folders: [{ id: "incoming", name: "Incoming" }] },
};

/** A practice connection without a template. If there is one of this kind already, no other is added. */
export async function connectPractice(outer: Scope, kind: PracticeKind) {
  // Loading it can be slow, and Postgres ends a transaction that stands idle.
  await standIns[kind]();
  await reviseWorkspace(outer, async (tx) => {
    const scope = scopeWithin(outer, tx);
    await practiceConnections(scope, [kind]);
    await seedPractice(scope, kind, PLACES[kind] ?? {});
  });
  return readPractice(outer, kind);
}
