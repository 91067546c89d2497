import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { findKeyHolders } from "~/server/cases/find-key-holders";
import { findQueue } from "~/server/queues/get-queue";
import { checkFile } from "./check-file";
import { findings } from "./findings";
import { importAnswer } from "./import-file";
import type { ImportInput } from "./options";
import { withTemporaryFiles } from "./temporary-file";

const SAMPLE_ROWS = 10;

export const importPreview = findings.extend({
  rows: z.number(),
  toAdd: z.number(),
  duplicates: z.number(),
  badRows: z.number(),
  problems: importAnswer.shape.problems,
  sample: z.array(z.object({ row: z.number(), title: z.string(), data: z.record(z.string(), z.unknown()) })),
});

type Preview = z.input<typeof importPreview>;

/** What an import of this file would do. Every row is checked, and nothing is stored. */
export async function previewImport(scope: Scope, { slug, upload, ...options }: ImportInput): Promise<Preview> {
  const queue = await findQueue(scope, slug);
  return withTemporaryFiles(async (newFile) => {
    const { found, cases, badRows, problems } = await checkFile(queue, upload, options, newFile);
    const sample: Preview["sample"] = [];
    let duplicates = 0;
    for await (const batch of cases.batches()) {
      upload.report({ step: "checking", rows: cases.length + badRows, total: cases.length + badRows });
      for (const { row, title, data } of batch.slice(0, SAMPLE_ROWS - sample.length))
        sample.push({ row, title, data: JSON.parse(data) });
      const keys = batch.flatMap(({ key }) => key ?? []);
      duplicates += (await findKeyHolders(scope, queue.id, keys)).size;
    }
    return {
      ...found,
      rows: cases.length + badRows,
      toAdd: cases.length - duplicates,
      duplicates,
      badRows,
      problems,
      sample,
    };
  });
}
