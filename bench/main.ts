import os from "node:os";
import path from "node:path";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { shown } from "./figures";
import { type Bench, type Figure, PEERS } from "./measure";
import { measures } from "./measures";
import { type Postgres, startPostgres } from "./postgres";

function numberThat(fits: (value: number) => boolean, rule: string): (text: string) => number {
  return (text) => {
    if (!fits(Number(text))) throw new InvalidArgumentError(rule);
    return Number(text);
  };
}

const share = numberThat((value) => value > 0 && value <= 1, "It must be above 0 and at most 1.");
const whole = numberThat((value) => Number.isInteger(value) && value > 0, "It must be a whole number above 0.");

const command = new Command("npm run bench --")
  .description("Measures Casework beside its peers. docs/performance.md gives the method.")
  .addArgument(new Argument("[measures...]", "all, if none is named").choices(Object.keys(measures)))
  .option("--scale <share>", "the share of the full number of cases, such as 0.1", share, 1)
  .option("--rounds <count>", "how often each timed comparison is repeated", whole, 3)
  .addOption(new Option("--peers <names...>", "all, if left out").choices([...PEERS, "none"]))
  .option("--profile <folder>", "where each Casework process leaves a V8 CPU profile")
  .parse();
const { scale, rounds, peers, profile } = command.opts<{
  scale: number;
  rounds: number;
  peers?: string[];
  profile?: string;
}>();

function hardware({ version }: Postgres): string {
  const cores = `${os.availableParallelism()} cores (${os.cpus()[0]?.model.trim()})`;
  const memory = `${shown(os.totalmem() / 2 ** 30)} GB`;
  return `${cores}, ${memory}, ${os.type()} ${os.arch()}, Node ${process.versions.node}, Postgres ${version}.`;
}

/** A target is set for the full size, so a smaller run is not judged by it. */
function tableRow({ what, result, target }: Figure): string {
  const verdict = scale === 1 && target ? `: ${target.met ? "met" : "**missed**"}` : "";
  return `| ${what} | ${result} | ${target?.text ?? ""}${verdict} |`;
}

const postgres = await startPostgres();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => postgres.stop().finally(() => process.exit(1)));
const bench: Bench = {
  postgres,
  chosen: command.args.length > 0 ? command.args : Object.keys(measures),
  peers: PEERS.filter((peer) => peers?.includes(peer) ?? true),
  rounds,
  scaled: (full) => Math.ceil(full * scale),
  profileDir: profile && path.resolve(profile),
};

const figures: Figure[] = [];
for (const [name, measure] of Object.entries(measures)) {
  if (!bench.chosen.includes(name)) continue;
  console.error(`Measuring ${name}…`);
  try {
    figures.push(...(await measure(bench)));
  } catch (error) {
    console.error(error);
    figures.push({ what: name, result: "**failed**, for the reason printed above" });
    process.exitCode = 1;
  }
}
await postgres.stop();

console.log(`\n${hardware(postgres)}\n`);
console.log(["| Measure | Result | Target |", "| --- | --- | --- |", ...figures.map(tableRow)].join("\n"));
if (scale === 1 && figures.some(({ target }) => target?.met === false)) process.exitCode = 1;
