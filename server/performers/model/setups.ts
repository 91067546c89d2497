import type Anthropic from "@anthropic-ai/sdk";
import { LRUCache } from "lru-cache";
import { CorruptJournal } from "~/server/engine/fold";
import { offeredOf, type Tool } from "~/server/engine/tool";
import type { Store } from "~/server/platform/database";
import { fingerprint } from "~/server/platform/fingerprint";
import { mapStrings } from "~/server/platform/map-strings";
import type { ModelId } from "./models";

/** The part of each request that a run keeps for life, since its thinking blocks are signed against it. */
export interface Setup {
  model: ModelId;
  effort?: Anthropic.OutputConfig["effort"];
  system: string;
  tools: Anthropic.Tool[];
}

/** The API takes only so many strict tools in one request. */
const MAX_STRICT_TOOLS = 20;

/** Strict decoding supports only part of JSON Schema, so it is asked for only where the arguments are all plain, required text. */
function canBeStrict({ properties, required, additionalProperties }: Tool["inputSchema"]): boolean {
  const fields = Object.values(properties ?? {});
  const isPlainText = (field: object): boolean =>
    Object.entries(field).every(([key, value]) => key === "description" || (key === "type" && value === "string"));
  return (
    additionalProperties === false &&
    Array.isArray(required) &&
    required.length === fields.length &&
    fields.every(isPlainText)
  );
}

export function describeTools(all: readonly Tool[]): Anthropic.Tool[] {
  const tools = offeredOf(all);
  const strict = new Set(tools.filter((tool) => canBeStrict(tool.inputSchema)).slice(0, MAX_STRICT_TOOLS));
  return tools.map((tool) => ({
    name: tool.name,
    description: tool.description,
    input_schema: { ...tool.inputSchema, type: "object" },
    ...(strict.has(tool) && { strict: true }),
  }));
}

/** A setup never changes under its hash, so one cache serves every workspace and database. */
const loaded = new LRUCache<string, Setup>({ max: 200 });

export async function storeSetup(store: Store, workspaceId: string, setup: Setup): Promise<string> {
  const body = JSON.stringify(mapStrings(setup, (text) => text.toWellFormed()));
  const hash = fingerprint(body);
  await store.db.setup.createMany({ data: { workspaceId, hash, body }, skipDuplicates: true });
  loaded.set(hash, JSON.parse(body));
  return hash;
}

export async function loadSetup(store: Store, workspaceId: string, hash: string): Promise<Setup> {
  const cached = loaded.get(hash);
  if (cached) return cached;
  const row = await store.db.setup.findUnique({ where: { workspaceId_hash: { workspaceId, hash } } });
  if (!row || fingerprint(row.body) !== hash)
    throw new CorruptJournal("the instructions that it began with are missing or changed");
  const setup: Setup = JSON.parse(row.body);
  loaded.set(hash, setup);
  return setup;
}
