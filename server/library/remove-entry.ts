import type { Scope } from "~/server/access/scope";
import { Problem } from "~/server/platform/errors";
import { listed } from "~/server/platform/wording";
import { getEntry } from "./get-entry";

/** Its revisions stay, for earlier versions and the runs that are still on them. */
export async function removeEntry(scope: Scope, slug: string) {
  const { workspaceId, usedBy } = await getEntry(scope, { slug });
  if (usedBy.length > 0) {
    const agents = listed(usedBy.map(({ name }) => name));
    throw new Problem("conflict", `@${slug} is still used by ${agents}. Take the mention out and publish first.`);
  }
  await scope.db.libraryRevision.updateMany({ where: { workspaceId, slug, current: true }, data: { current: false } });
  return { slug };
}
