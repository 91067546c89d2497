import { clip } from "~/server/platform/wording";

const WIDEST_CELL = 60;

/** A case's text must not move the cursor, retitle the window or reverse the line. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** Still JSON, with the control characters that `stringify` lets through escaped. */
export function toJson(value: unknown, indent?: number): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, indent).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escaped);
}

export function table<Row>(rows: Row[], columns: Record<string, (row: Row) => string | number | null>): string {
  if (rows.length === 0) return "There are none.";
  const cells = Object.values(columns);
  const lines = [
    Object.keys(columns),
    ...rows.map((row) => cells.map((cell) => clip(oneLine(String(cell(row) ?? "")), WIDEST_CELL))),
  ];
  const widths = cells.map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, line[column]?.length ?? 0), 0),
  );
  return lines
    .map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** Results go to standard output, and everything else to standard error. */
export class Terminal {
  private progressAt = Date.now();
  private progressShown = false;

  constructor(readonly json: boolean) {}

  /** `value` with --json, else `words`. Each JSON value takes one line. */
  show(value: unknown, words: string): void {
    this.clearProgress();
    console.log(this.json ? toJson(value) : plain(words));
  }

  remark(words: string): void {
    this.clearProgress();
    console.error(plain(words));
  }

  /** Redrawn in place on a terminal. A log gets a line every two seconds. */
  progress(words: string): void {
    if (process.stderr.isTTY) {
      process.stderr.write(`\r\x1b[K${plain(words)}`);
      this.progressShown = true;
    } else if (Date.now() - this.progressAt >= 2000) {
      this.progressAt = Date.now();
      console.error(plain(words));
    }
  }

  private clearProgress(): void {
    if (this.progressShown) process.stderr.write("\r\x1b[K");
    this.progressShown = false;
  }
}
