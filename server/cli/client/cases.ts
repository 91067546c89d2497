import path from "node:path";
import type { Command } from "commander";
import { bytesOf, type Client, jsonOf, overApi, repeated, wholeNumber } from "./command";
import { badInput } from "./exit";
import { follow, ofCase } from "./follow";
import { addImportCommand } from "./import";
import { at, type Outputs } from "./remote";
import { limitOption, statusOption, timeoutOption } from "./runs";
import { table } from "./terminal";

interface NewCase {
  data?: string;
  key?: string;
  label?: string[];
  priority?: number;
  file?: string[];
  follow?: boolean;
  timeout?: number;
}

async function add(client: Client, queue: string, title: string, options: NewCase): Promise<void> {
  const { key, label: labels, priority } = options;
  const data = options.data === undefined ? undefined : await jsonOf("--data", options.data);
  const files = await Promise.all(
    (options.file ?? []).map(async (file) => ({
      name: path.basename(file),
      base64: (await bytesOf(file)).toString("base64"),
    })),
  );
  const cases = [{ title, data, key, labels, priority, files }];
  const { items } = await client.remote.change<Outputs["cases"]["add"]>("POST", at`/queues/${queue}/cases`, { cases });
  for (const added of items) {
    client.terminal.show(
      added,
      added.duplicate ? `Case ${added.id} already has this key, so nothing was added.` : `Added case ${added.id}.`,
    );
    if (options.follow) await follow(client, ofCase(client, added.id), options.timeout);
  }
}

async function list(
  { remote, terminal }: Client,
  { queue, status, limit }: { queue?: string; status?: string; limit: number },
): Promise<void> {
  const items = await remote.list<Outputs["cases"]["get"]>("/cases", { queue, status }, limit);
  const words = table(items, {
    CASE: ({ id }) => id,
    STATUS: (item) => item.status,
    QUEUE: (item) => item.queue,
    KEY: ({ key }) => key,
    TITLE: ({ title }) => title,
  });
  terminal.show({ items }, words);
}

async function erase({ remote, terminal }: Client, id: string, { yes }: { yes?: boolean }): Promise<void> {
  if (!yes) throw badInput("Erasing a case cannot be undone. Give --yes to go ahead.");
  const erased = await remote.change<Outputs["cases"]["erase"]>("POST", at`/cases/${id}/erase`, {});
  terminal.show(erased, `Erased case ${erased.id}.`);
}

export function addCaseCommands(program: Command): void {
  const cases = program.command("cases").description("add, import, list, follow and erase cases");
  overApi(
    cases
      .command("add")
      .description("add one case to a queue")
      .argument("<queue>", "its slug")
      .argument("<title>", "the case's title")
      .option("--data <json>", "its data: JSON, @file, or @- for standard input")
      .option("--key <key>", "a case with this key is added only once")
      .option("--label <label>", "a label; give it again for more", repeated)
      .option("--priority <number>", "higher goes first", wholeNumber(-1_000_000))
      .option("--file <path>", "a file to attach; give it again for more", repeated)
      .option("--follow", "follow the case until it ends")
      .addOption(timeoutOption()),
    add,
  );
  addImportCommand(cases);
  overApi(
    cases
      .command("list")
      .description("list cases")
      .option("--queue <slug>", "only this queue's")
      .addOption(statusOption())
      .addOption(limitOption()),
    list,
  );
  overApi(
    cases
      .command("follow")
      .description("print a case's runs until it ends, through handovers and postponements")
      .argument("<case>", "its id")
      .addOption(timeoutOption()),
    (client, id: string, { timeout }: { timeout?: number }) => follow(client, ofCase(client, id), timeout),
  );
  overApi(
    cases
      .command("erase")
      .description("erase all that an ended case says, for good; needs an admin's key")
      .argument("<case>", "its id")
      .option("--yes", "confirm it"),
    erase,
  );
}
