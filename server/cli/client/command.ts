import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type Command, InvalidArgumentError } from "commander";
import { decodeText } from "~/server/files/decode-text";
import { messageOf } from "~/server/platform/errors";
import { badInput, EXIT, EXIT_HELP, Refused } from "./exit";
import { Remote } from "./remote";
import { Terminal, toJson } from "./terminal";

export interface Client {
  remote: Remote;
  terminal: Terminal;
}

/** Says why, and has the process end with the refusal's code. */
function complain(terminal: Terminal, error: unknown, about?: string): void {
  const { exit, code, message } =
    error instanceof Refused ? error : new Refused(EXIT.error, "internal", messageOf(error));
  terminal.remark(terminal.json ? toJson({ code, message, about }) : about ? `${about}: ${message}` : message);
  process.exitCode ||= exit;
}

/** Goes on past one that is refused, unless nothing can be done at all. */
export async function forEach(
  terminal: Terminal,
  names: string[],
  work: (name: string) => Promise<void>,
): Promise<void> {
  for (const [index, name] of names.entries()) {
    if (names.length > 1) terminal.progress(`${index + 1} of ${names.length}`);
    try {
      await work(name);
    } catch (error) {
      if (error instanceof Refused && error.exit === EXIT.unreachable) throw error;
      complain(terminal, error, name);
    }
  }
}

/** Finishes a command that works over the API. `work` is given its arguments, and then its options. */
export function overApi<Given extends unknown[]>(
  command: Command,
  work: (client: Client, ...given: Given) => Promise<void>,
): void {
  maybeOverApi(command, (terminal, connect, ...given: Given) => work({ remote: connect(), terminal }, ...given));
}

/** The same for a command that can do without a Casework, and so without a key. */
export function maybeOverApi<Given extends unknown[]>(
  command: Command,
  work: (terminal: Terminal, connect: () => Remote, ...given: Given) => Promise<void>,
): void {
  command
    .option("--url <address>", "where Casework is (default: CASEWORK_URL, else this machine)")
    .option("--json", "print JSON, one value a line")
    .addHelpText("after", `\nThe API key comes from CASEWORK_API_KEY.\n${EXIT_HELP}`)
    .action(async (...given) => {
      const { url, json = false } = command.opts<{ url?: string; json?: boolean }>();
      const terminal = new Terminal(json);
      // A reader such as `head` may stop listening.
      process.stdout.on("error", () => process.exit());
      try {
        // Commander has checked these against the declarations beside `work`.
        await work(terminal, () => new Remote(url, process.env), ...(given as Given));
      } catch (error) {
        complain(terminal, error);
      }
    });
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, from ${least}.`);
  };
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function unreadable(file: string, error: unknown): Refused {
  return badInput(`${file} cannot be read (${messageOf(error).split(",")[0]}).`);
}

/** `-` is standard input. */
export function bytesOf(file: string): Promise<Buffer> {
  return (file === "-" ? buffer(process.stdin) : readFile(file)).catch((error) => {
    throw unreadable(file, error);
  });
}

/** JSON given in place, or as `@file`. */
export async function jsonOf(flag: string, given: string): Promise<unknown> {
  const text = given.startsWith("@") ? (decodeText(await bytesOf(given.slice(1)))?.text ?? "") : given;
  try {
    return JSON.parse(text, (name, value) => {
      if (Number.isInteger(value) && !Number.isSafeInteger(value))
        throw new Error(`the number in “${name}” is too large to keep exactly, so put it in quotes`);
      return value;
    });
  } catch (error) {
    throw badInput(`${flag} is not usable JSON: ${messageOf(error)}.`);
  }
}
