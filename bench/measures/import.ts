import { randomUUID } from "node:crypto";
import { parse } from "csv-parse/sync";
import { z } from "zod";
import { withClient } from "~/server/platform/with-client";
import { withCasework } from "../casework";
import { secondsOf, shown } from "../figures";
import type { Bench, Figure, Measure } from "../measure";
import { SCHEMA, sampleFiles } from "./import-files";

const ROWS = 100_000;
const TARGET_SECONDS = 30;

/** A process of its own for each file, so that the peak is that file's. With no worker, no case is started. */
function importFile(bench: Bench, databaseUrl: string, format: string, file: Buffer): Promise<Figure> {
  const rows = bench.scaled(ROWS);
  return withCasework(bench, { databaseUrl, roles: ["web"] }, async (casework) => {
    async function expectAdded(count: number): Promise<void> {
      const answer = await casework.post(`/queues/${format}/imports?filename=rows.${format}`, file);
      const { added } = z.object({ added: z.number() }).parse(answer);
      if (added !== count) throw new Error(`${format}: ${added} cases were added, not ${count}.`);
    }
    await casework.post("/agents", { slug: format, name: format, aop: "Complete the case.", connections: [] });
    await casework.post("/queues", { slug: format, agent: format, schema: SCHEMA });
    const mbBefore = casework.peakMb();
    const seconds = await secondsOf(() => expectAdded(rows));
    const memory = `from ${shown(mbBefore)} MB to ${shown(casework.peakMb())} MB`;
    const again = await secondsOf(() => expectAdded(0));
    return {
      what: `Importing ${shown(rows)} rows: ${format.toUpperCase()}`,
      result: `${shown(seconds, 1)} s, ${memory}; again, adding none, ${shown(again, 1)} s`,
      target: { text: `under ${TARGET_SECONDS} s`, met: seconds < TARGET_SECONDS },
    };
  });
}

/** The least that could be done: no checks and no types, into a table with the same indexes. */
function parseAndInsert(databaseUrl: string, csv: Buffer): Promise<number> {
  return withClient(databaseUrl, async (client) => {
    await client.query("create table peer (like cases including all)");
    return secondsOf(async () => {
      const rows = parse<Record<string, string>>(csv, { columns: true, delimiter: ";" });
      await client.query("begin");
      for (let at = 0; at < rows.length; at += 1000) {
        const batch = rows.slice(at, at + 1000);
        await client.query(
          `insert into peer (id, workspace_id, queue_id, intake_queue_id, key, title, data, status, due_at, created_by, created_at, updated_at)
           select gen_random_uuid(), $1, $1, $1, key, key, data, 'pending', now(), 'peer', now(), now()
           from unnest($2::text[], $3::text[]) as given (key, data)`,
          [randomUUID(), batch.map(({ order }) => order), batch.map((row) => JSON.stringify(row))],
        );
      }
      await client.query("commit");
    });
  });
}

export const importing: Measure = (bench) =>
  bench.postgres.withDatabase(async (databaseUrl) => {
    const rows = bench.scaled(ROWS);
    const files = await sampleFiles(rows);
    const figures: Figure[] = [];
    for (const [format, file] of Object.entries(files))
      figures.push(await importFile(bench, databaseUrl, format, file));
    const least = await parseAndInsert(databaseUrl, files.csv);
    return [
      ...figures,
      { what: `Importing ${shown(rows)} rows: parse and INSERT alone`, result: `${shown(least, 1)} s` },
    ];
  });
