import { createInterface } from "node:readline/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { type Command, InvalidArgumentError } from "commander";
import { counted, dollars } from "~/server/platform/wording";
import { bytesOf, type Client, overApi, repeated, wholeNumber } from "./command";
import { badInput, EXIT, Refused } from "./exit";
import { at, type Outputs } from "./remote";
import { type Batch, reportOf } from "./test-report";

type Tests = Outputs["tests"];

interface Options {
  times: number;
  compare?: boolean;
  only?: string[];
  file?: string;
  estimate?: boolean;
  yes?: boolean;
  maxUsd?: number;
}

const PAUSE_MS = { least: 200, most: 2000 };
const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const EXITS = { passed: EXIT.done, failed: EXIT.runFailed, stopped: EXIT.runStopped, running: EXIT.stillWaiting };

function amount(text: string): number {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be an amount in dollars, such as 2.50.");
}

async function idsOf({ remote }: Client, slug: string, names: string[]): Promise<string[]> {
  const { items } = await remote.get<Tests["list"]>(at`/agents/${slug}/tests`);
  return names.flatMap((wanted) => {
    const ids = items.filter(({ id, name }) => id === wanted || name === wanted).map(({ id }) => id);
    if (ids.length > 0) return ids;
    throw new Refused(EXIT.notFound, "not_found", `There is no test of ${slug} called “${wanted}”.`);
  });
}

async function definitionIn({ remote, terminal }: Client, slug: string, file: string): Promise<unknown> {
  const base64 = (await bytesOf(file)).toString("base64");
  const read = await remote.change<Outputs["agents"]["readFile"]>("POST", "/agent-files/read", { slug, base64 });
  if (read.slug !== undefined && read.slug !== slug) throw badInput(`${file} is for ${read.slug}, not for ${slug}.`);
  for (const warning of read.warnings) terminal.remark(`${file}: ${warning}`);
  return read.draft;
}

async function isConfirmed(): Promise<boolean> {
  if (!process.stdin.isTTY) throw badInput("Nothing was run, since it would cost money. Add --yes, or --max-usd.");
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await prompt.question("Run them? [y/N] ").catch(() => "");
  prompt.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** A batch that nobody waits for any more would go on costing money, so an interruption stops it. */
async function toItsEnd({ remote, terminal }: Client, started: Batch, maxUsd = Number.POSITIVE_INFINITY) {
  const interrupted = new AbortController();
  for (const signal of SIGNALS) process.once(signal, () => interrupted.abort());
  let batch = started;
  for (let pause = PAUSE_MS.least; batch.status === "running"; pause = Math.min(pause * 1.5, PAUSE_MS.most)) {
    terminal.progress(`${batch.tries.ended} of ${batch.tries.of}`);
    if (batch.usd > maxUsd) terminal.remark(`Stopping, since the tests have cost more than ${dollars(maxUsd)}.`);
    if (batch.usd > maxUsd || interrupted.signal.aborted)
      return remote.change<Batch>("POST", at`/test-batches/${batch.id}/stop`);
    await sleep(pause, undefined, { signal: interrupted.signal }).catch(() => {});
    batch = await remote.get<Batch>(at`/test-batches/${batch.id}`);
  }
  return batch;
}

async function test(client: Client, slug: string, options: Options): Promise<void> {
  const { remote, terminal } = client;
  const { times, compare, only, file, maxUsd } = options;
  const testIds = only && (await idsOf(client, slug, only));
  const plan = { times, compare, testIds, definition: file && (await definitionIn(client, slug, file)) };
  const estimate = await remote.change<Tests["estimate"]>("POST", at`/agents/${slug}/test-estimate`, plan);
  const cost = estimate.usd > 0 ? `about ${dollars(estimate.usd)}` : "no model cost";
  const words = `${counted(estimate.tests, "test")}, ${counted(estimate.tries, "run")}, ${cost}.`;
  if (options.estimate) return terminal.show(estimate, [words, estimate.problem ?? ""].join(" ").trim());
  if (estimate.problem) throw new Refused(EXIT.conflict, "conflict", estimate.problem);
  if (!terminal.json) terminal.remark(words);
  if (estimate.usd > 0 && !options.yes && maxUsd === undefined && !(await isConfirmed()))
    throw new Refused(EXIT.runStopped, "stopped", "Nothing was run.");

  const started = await remote.change<Batch>("POST", at`/agents/${slug}/test-batches`, { ...plan, maxUsd });
  const batch = await toItsEnd(client, started, maxUsd);
  terminal.show(batch, reportOf(batch));
  process.exitCode = EXITS[batch.status];
}

export function addTestCommand(program: Command): void {
  overApi(
    program
      .command("test")
      .description("run an agent's tests on its draft; nothing is sent to any service")
      .argument("<agent>", "its slug")
      .option("--times <n>", "run each test this often, to show flakiness", wholeNumber(1), 1)
      .option("--compare", "run them on the live version too, and compare case by case")
      .option("--only <test>", "a test's name or id; may be repeated", repeated)
      .option("--file <file>", "test this agent file in place of the draft")
      .option("--estimate", "say what it would cost, and run nothing")
      .option("-y, --yes", "accept the cost without being asked")
      .option("--max-usd <dollars>", "accept a cost up to this, and stop if it is passed", amount),
    test,
  );
}
