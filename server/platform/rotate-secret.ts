import type pg from "pg";
import { StartupProblem } from "./errors";
import { refuseWhileWorking } from "./live-workers";
import { sealedColumns } from "./sealed-columns";
import { createVault } from "./vault";

/** Seals everything anew, in one transaction. `beforeCommit` is where to save `to`, so that no crash can lose it. */
export async function rotateSecret(
  client: pg.Client,
  { from, to, beforeCommit }: { from: string; to: string; beforeCommit?: () => void },
): Promise<void> {
  const [oldVault, newVault] = [createVault(from), createVault(to)];

  function reseal(table: string, { id, sealed }: { id: string; sealed: string }): string {
    try {
      return newVault.seal(oldVault.open(sealed, id), id);
    } catch {
      throw new StartupProblem(`The present secret does not open row ${id} of ${table}, so nothing was changed.`);
    }
  }

  await client.query("begin");
  try {
    // Asked before the locks too, which would otherwise stall the very workers that cause the refusal.
    await refuseWhileWorking(client);
    await client.query(`lock table ${sealedColumns.map(({ table }) => table).join(", ")}`);
    for (const { table, column } of sealedColumns) {
      const { rows } = await client.query<{ id: string; sealed: string }>(
        `select id::text, ${column} as sealed from ${table} where ${column} is not null`,
      );
      for (const row of rows) {
        await client.query(`update ${table} set ${column} = $1 where id = $2`, [reseal(table, row), row.id]);
      }
    }
    await refuseWhileWorking(client);
    beforeCommit?.();
    await client.query("commit");
  } catch (error) {
    await client.query("rollback").catch(() => {});
    throw error;
  }
}
