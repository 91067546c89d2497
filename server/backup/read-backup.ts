import fs from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { messageOf, StartupProblem } from "~/server/platform/errors";
import { codeOf } from "~/server/platform/system-error";
import { FORMAT_VERSION, type Header, header, stamp } from "./format";

const LONGEST_LINE = 1_000_000;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads a backup from front to back: `header`, then `rows` once for each table, then `end`. */
class BackupReader {
  private readonly unzipped = createGunzip({ chunkSize: 256 * 1024 });
  private readonly chunks: AsyncIterator<Buffer> = this.unzipped[Symbol.asyncIterator]();
  private held: Buffer = Buffer.alloc(0);

  constructor(private readonly file: string) {
    // An error in either stream comes out of `chunks`.
    pipeline(fs.createReadStream(file), this.unzipped, () => {});
  }

  async header(): Promise<Header> {
    const given = parseJson(await this.line());
    const made = stamp.safeParse(given).data;
    if (!made) throw this.damaged("it does not begin as one");
    if (made.version > FORMAT_VERSION) throw tooNew(made.casework);
    const whole = header.safeParse(given).data;
    if (!whole) throw this.damaged("its header cannot be read");
    return whole;
  }

  async *rows(): AsyncGenerator<Buffer> {
    for (let left = await this.size(); left > 0; left ||= await this.size()) {
      if (this.held.length === 0) await this.needMore();
      const piece = this.take(left);
      left -= piece.length;
      yield piece;
    }
  }

  /** Only now has gzip's checksum been compared, so nothing that was read may be relied on before. */
  async end(): Promise<void> {
    if (this.held.length > 0 || (await this.more())) throw this.damaged("it goes on after its last table");
  }

  close(): void {
    this.unzipped.destroy();
  }

  private async size(): Promise<number> {
    const line = await this.line();
    if (!/^\d+$/.test(line)) throw this.damaged("a table cannot be read");
    return Number(line);
  }

  private async line(): Promise<string> {
    while (!this.held.includes("\n")) {
      if (this.held.length > LONGEST_LINE) throw this.damaged("a line has no end");
      await this.needMore();
    }
    return this.take(this.held.indexOf("\n") + 1)
      .toString()
      .trimEnd();
  }

  private take(most: number): Buffer {
    const taken = this.held.subarray(0, most);
    this.held = this.held.subarray(taken.length);
    return taken;
  }

  private async needMore(): Promise<void> {
    if (!(await this.more())) throw this.damaged("it ends too soon");
  }

  private async more(): Promise<boolean> {
    const next = await this.chunks.next().catch((error) => {
      if (codeOf(error)?.startsWith("Z_")) throw this.damaged(messageOf(error));
      throw new StartupProblem(`Casework cannot read ${this.file} (${messageOf(error)}).`);
    });
    if (!next.done) this.held = Buffer.concat([this.held, next.value]);
    return !next.done;
  }

  private damaged(why: string): StartupProblem {
    return new StartupProblem(`${this.file} is not a whole Casework backup (${why}), so nothing was restored.`);
  }
}

export function tooNew(madeBy: string): StartupProblem {
  return new StartupProblem(`A newer Casework (${madeBy}) made this backup, so upgrade this one to restore it.`);
}

export async function readBackup<T>(file: string, read: (reader: BackupReader) => Promise<T>): Promise<T> {
  const reader = new BackupReader(file);
  try {
    return await read(reader);
  } finally {
    reader.close();
  }
}

/** Reads the whole file, and returns its header if none of it is missing or changed. */
export function verifyBackup(file: string): Promise<Header> {
  return readBackup(file, async (reader) => {
    const found = await reader.header();
    for (const _table of found.tables) for await (const _piece of reader.rows());
    await reader.end();
    return found;
  });
}
