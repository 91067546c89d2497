import { type Command, Option } from "commander";
import { Severity, Status } from "~/server/platform/generated/enums";
import { type Client, forEach, overApi, wholeNumber } from "./command";
import { follow, ofRun } from "./follow";
import { at, type Outputs, type Query } from "./remote";
import { table } from "./terminal";

type Run = Outputs["runs"]["get"];

export const statusOption = (): Option => new Option("--status <status>", "only these").choices(Object.values(Status));
export const limitOption = (): Option =>
  new Option("--limit <count>", "at most this many").argParser(wholeNumber(1)).default(50);
export const timeoutOption = (): Option =>
  new Option("--timeout <seconds>", "stop following after this long").argParser(wholeNumber(0));

async function list(
  { remote, terminal }: Client,
  { limit, url: _url, json: _json, ...filter }: Query & { limit: number },
): Promise<void> {
  const items = await remote.list<Run>("/runs", filter, limit);
  const words = table(items, {
    RUN: ({ id }) => id,
    STATUS: ({ status }) => status,
    QUEUE: ({ queue }) => queue,
    CASE: ({ caseTitle }) => caseTitle,
    OUTCOME: ({ failure, waitingFor, summary }) => failure?.message ?? waitingFor ?? summary,
  });
  terminal.show({ items }, words);
}

function retry(
  client: Client,
  ids: string[],
  options: { fromStart?: boolean; follow?: boolean; timeout?: number },
): Promise<void> {
  return forEach(client.terminal, ids, async (id) => {
    const run = await client.remote.change<Run>("POST", at`/runs/${id}/retry`, {
      from: options.fromStart ? "start" : undefined,
    });
    client.terminal.show(
      run,
      `Run ${run.id} ${run.origin === "continued" ? "goes on from where that one ended" : "starts over"}.`,
    );
    if (options.follow) await follow(client, ofRun(client, run.id), options.timeout);
  });
}

function stop({ remote, terminal }: Client, ids: string[]): Promise<void> {
  return forEach(terminal, ids, async (id) => {
    terminal.show(await remote.change<Run>("POST", at`/runs/${id}/stop`), `Run ${id} is stopped.`);
  });
}

export function addRunCommands(program: Command): void {
  const runs = program.command("runs").description("list, follow, retry and stop runs");
  overApi(
    runs
      .command("list")
      .description("list runs, newest first")
      .addOption(statusOption())
      .addOption(new Option("--severity <severity>", "only those evaluated as this").choices(Object.values(Severity)))
      .option("--needs-attention", "only those that failed or wait for a person")
      .option("--queue <slug>", "only this queue's")
      .option("--agent <slug>", "only this agent's")
      .option("--case <id>", "only this case's")
      .option("--code <code>", "only those that failed with this code")
      .option("--search <text>", "part of the case's title or key, or of the outcome")
      .addOption(limitOption()),
    list,
  );
  overApi(
    runs
      .command("follow")
      .description("print a run's timeline until it ends")
      .argument("<run>", "its id")
      .addOption(timeoutOption()),
    (client, id: string, { timeout }: { timeout?: number }) => follow(client, ofRun(client, id), timeout),
  );
  overApi(
    runs
      .command("retry")
      .description("retry failed or stopped runs; no write is repeated")
      .argument("<runs...>", "their ids")
      .option("--from-start", "start over, even where it could go on from the failed step")
      .option("--follow", "follow each new run")
      .addOption(timeoutOption()),
    retry,
  );
  overApi(runs.command("stop").description("stop runs").argument("<runs...>", "their ids"), stop);
}
