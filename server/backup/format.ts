// A backup is one gzip stream. Its first line is the header, in JSON. Then come the header's tables in order, each as
// the text of Postgres's COPY cut into pieces: a line with a number, then that many bytes. A 0 ends a table.
// gzip's own checksum and length, at the very end, are what show a file to be whole.
import { z } from "zod";

export const FORMAT = "casework-backup";
export const FORMAT_VERSION = 1;

/** All that any version of the format promises, so that an older release can say why it refuses a file. */
export const stamp = z.object({ format: z.literal(FORMAT), version: z.int(), casework: z.string() });

const table = z.object({ name: z.string(), columns: z.array(z.string()) });

export const header = stamp.extend({
  /** The moment of the snapshot, by the database's clock. */
  madeAt: z.iso.datetime(),
  /** Whether a worker was alive then, and so may have sent writes that the backup does not know of. */
  working: z.boolean(),
  /** The schema that the rows fit. */
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  /** A known text, sealed, by which to tell the right secret before anything is restored. */
  secretCheck: z.string().nullable(),
  tables: z.array(table),
});

export type Header = z.infer<typeof header>;
export type Table = z.infer<typeof table>;
