/*
 * Shared commits
 *
 * A commit costs a round trip and a flush of the log, whatever it holds. So the statements that concurrent runs make
 * at about the same moment are sent in one packet and one transaction, and nobody has an answer until that has
 * committed. Nothing waits to fill a batch: a lone statement goes at once, and batches grow only while others are out.
 *
 * If one statement fails, or waits for a lock, the whole batch is undone and each is made alone. So a statement has
 * the result that it would have had by itself, and cannot fail or hold up its neighbours.
 */
import type pg from "pg";

/** One can be flushing while the other is at work. */
const BATCHES_OUT = 2;
const LARGEST_BATCH = 100;
/** Well below Postgres's deadlock timeout, so that it is always the batch that gives way. */
const BEGIN = "begin; set local lock_timeout = 200";

type Rows = pg.QueryResult["rows"];

interface Waiting {
  query: pg.QueryConfig;
  resolve(rows: Rows): void;
  reject(error: unknown): void;
}

/** Each statement's rows, or undefined if the batch was undone. It throws if nobody can tell which. */
async function commitBatch(pool: pg.Pool, batch: Waiting[]): Promise<Rows[] | undefined> {
  const client = await pool.connect();
  try {
    client.connection.stream.cork();
    const begun = client.query(BEGIN);
    const made = Promise.all(batch.map(({ query }) => client.query(query)));
    const ended = client.query("commit");
    client.connection.stream.uncork();
    await Promise.allSettled([begun, made, ended]);
    // A transaction in which anything failed answers its commit with ROLLBACK.
    const rows = (await ended).command === "COMMIT" ? (await made).map((result) => result.rows) : undefined;
    client.release();
    return rows;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

/** The pool must be in pipeline mode. As with any query, a lost connection leaves it unknown whether it committed. */
export function shareCommits(pool: pg.Pool): (query: pg.QueryConfig) => Promise<Rows> {
  const waiting: Waiting[] = [];
  let out = 0;
  let due = false;

  async function send(batch: Waiting[]): Promise<void> {
    try {
      const rows = await commitBatch(pool, batch);
      for (const [index, { query, resolve, reject }] of batch.entries()) {
        if (rows) resolve(rows[index] ?? []);
        else pool.query(query).then((result) => resolve(result.rows), reject);
      }
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    out--;
    schedule();
  }

  function schedule(): void {
    if (due || out === BATCHES_OUT || waiting.length === 0) return;
    due = true;
    setImmediate(() => {
      due = false;
      out++;
      void send(waiting.splice(0, LARGEST_BATCH));
      schedule();
    });
  }

  return (query) =>
    new Promise((resolve, reject) => {
      waiting.push({ query, resolve, reject });
      schedule();
    });
}
