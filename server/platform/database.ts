import { createHash } from "node:crypto";
import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { PrismaClient } from "./generated/client";
import type { Logger } from "./log";
import { shareCommits } from "./shared-commits";
import type { Sql } from "./sql";
import { fromStorable, toStorable } from "./storable-text";

/** A process frozen inside a transaction would hold its locks for ever. Postgres ends it after this long. */
const IDLE_IN_TRANSACTION_MS = 5000;
const DEADLOCK_TRIES = 3;

function extend(client: PrismaClient) {
  return client.$extends({
    query: { $allOperations: async ({ args, query }) => fromStorable(await query(toStorable(args))) },
  });
}

type Client = ReturnType<typeof extend>;
export type Tables = Omit<Client, `$${string}`>;

/** The database, inside a transaction or outside one: Prisma for ordinary work, SQL for the hot statements. */
export interface Store {
  readonly db: Tables;
  /** Select no `bigint` and no `void`: Prisma and pg disagree about them. */
  query<Row>(statement: Sql): Promise<Row[]>;
}

/** How long a transaction may last, where the usual minute is too short. */
export interface TransactionLimit {
  seconds: number;
}

export interface Database extends Store {
  /** `work` runs again after a deadlock, so it must do nothing but use `tx`. */
  transaction<T>(work: (tx: Store) => Promise<T>, limit?: TransactionLimit): Promise<T>;
  /** For a short statement that many runs make at once. It is as atomic and as durable as any other. */
  readonly shared: Pick<Store, "query">;
  readonly prisma: Client;
  readonly pool: pg.Pool;
  close(): Promise<void>;
}

export function openPool(url: string, size: number, log: Logger, more: pg.PoolConfig = {}): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    application_name: "casework",
    idle_in_transaction_session_timeout: IDLE_IN_TRANSACTION_MS,
    ...more,
  });
  // Without both listeners, a restart of Postgres would end this process.
  pool.on("error", (error) => log.debug({ err: error }, "An idle database connection was lost"));
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

export function openDatabase(url: string, log: Logger): Database {
  const pool = openPool(url, 10, log, { pipeline: true });
  const prisma = extend(
    new PrismaClient({ adapter: new PrismaPg(pool, { statementNameGenerator: ({ sql }) => names.get(sql) ?? "" }) }),
  );

  const inBatch = shareCommits(pool);
  const shared = {
    query: async <Row>(statement: Sql): Promise<Row[]> => fromStorable(await inBatch(named(statement))),
  };

  async function query<Row>(statement: Sql): Promise<Row[]> {
    return fromStorable((await pool.query(named(statement))).rows);
  }

  async function transaction<T>(
    work: (tx: Store) => Promise<T>,
    limit: TransactionLimit = { seconds: 60 },
    tries = DEADLOCK_TRIES,
  ): Promise<T> {
    try {
      return await prisma.$transaction(
        (db) =>
          work({
            db,
            query<Row>(statement: Sql) {
              const { text, values } = statement.compile();
              // Prisma names only the statements that are known here, and leaves its own unnamed.
              statementName(text);
              return db.$queryRawUnsafe<Row[]>(text, ...values);
            },
          }),
        { maxWait: 30_000, timeout: limit.seconds * 1000 },
      );
    } catch (error) {
      if (tries > 1 && sqlStateOf(error) === "40P01") return transaction(work, limit, tries - 1);
      throw error;
    }
  }

  async function close(): Promise<void> {
    await prisma.$disconnect();
    await pool.end();
  }

  return { db: prisma, prisma, pool, query, shared, transaction, close };
}

const names = new Map<string, string>();

/** A named statement is planned once for each connection. */
function statementName(text: string): string {
  const name = names.get(text) ?? createHash("sha1").update(text).digest("base64url");
  names.set(text, name);
  return name;
}

function named(statement: Sql): pg.QueryConfig {
  const { text, values } = statement.compile();
  return { name: statementName(text), text, values: toStorable(values) };
}

/** Postgres's own error code, whether pg threw it or Prisma wrapped it. */
export function sqlStateOf(error: unknown): string | undefined {
  if (error instanceof pg.DatabaseError) return error.code;
  if (typeof error !== "object" || error === null) return undefined;
  if ("originalCode" in error && typeof error.originalCode === "string") return error.originalCode;
  if ("driverAdapterError" in error) return sqlStateOf(error.driverAdapterError);
  return (
    ("meta" in error ? sqlStateOf(error.meta) : undefined) ?? ("cause" in error ? sqlStateOf(error.cause) : undefined)
  );
}

export function isUniqueViolation(error: unknown): boolean {
  return sqlStateOf(error) === "23505";
}
