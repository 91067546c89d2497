// `npm run test:live`: the templates' samples, worked by a real model on practice connections.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { readTemplates } from "~/server/templates/read-templates";
import { isAsExpected, report } from "./report";
import { workSamples } from "./work-samples";

function amount(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

const command = new Command("npm run test:live --")
  .argument("[template...]", "the templates to try, by slug (default: all)")
  .option("--usd <dollars>", "stop once the model has cost this much", amount, 5)
  .parse();
const { usd } = command.opts();

const slugs = readTemplates().map(({ slug }) => slug);
const unknown = command.args.find((slug) => !slugs.includes(slug));
if (unknown) command.error(`There is no template called “${unknown}”. Choose from: ${slugs.join(", ")}.`);
if (!process.env.ANTHROPIC_API_KEY) command.error("This calls a real model and costs money, so set ANTHROPIC_API_KEY.");

const templates = readTemplates().filter(({ slug }) => command.args.length === 0 || command.args.includes(slug));
const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), "casework-live-"));
const endpoint = process.env.ANTHROPIC_BASE_URL || "Anthropic";
console.log(`Working the samples with the model at ${endpoint}, up to a cost of $${usd}…`);

const work = await workSamples(templates, { usd, dataDir });
console.log(report(work));
console.log(`To read the runs, create an account after: CASEWORK_DATA_DIR=${dataDir} npm start`);
process.exitCode = work.results.every(isAsExpected) ? 0 : 1;
