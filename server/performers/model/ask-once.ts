import type Anthropic from "@anthropic-ai/sdk";
import { budgetSpent, type Fault } from "~/server/engine/failures";
import { budgetSpentSql, monthOf } from "~/server/engine/sql/surroundings";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { type ModelAccount, modelAccount, NO_MODEL_KEY } from "./model-account";
import type { ModelId } from "./models";
import { sendRequest } from "./send-request";

/** Room for the reply, thinking included. */
const MAX_TOKENS = 32_000;

/** The account to pay with, or why the workspace cannot ask the model now. */
export async function payingAccount(
  platform: Platform,
  workspaceId: string,
): Promise<ModelAccount | { problem: string }> {
  const account = modelAccount(platform, await platform.db.workspace.findUniqueOrThrow({ where: { id: workspaceId } }));
  if (!account) return { problem: NO_MODEL_KEY };
  return (await isBudgetSpent(platform, workspaceId)) ? { problem: budgetSpent().message } : account;
}

export async function isBudgetSpent(platform: Platform, workspaceId: string): Promise<boolean> {
  const [budget] = await platform.query<{ spent: boolean }>(sql`
    select ${budgetSpentSql(platform.clock.now())} as spent from workspaces workspace where id = ${workspaceId}::uuid`);
  return budget?.spent ?? false;
}

export async function addToSpend(platform: Platform, workspaceId: string, usd: number): Promise<void> {
  await platform.query(sql`
    insert into spend (workspace_id, month, shard, usd)
    values (${workspaceId}::uuid, ${monthOf(platform.clock.now())}, 0, ${usd}::float8)
    on conflict (workspace_id, month, shard) do update set usd = spend.usd + excluded.usd
    returning shard`);
}

interface Question {
  workspaceId: string;
  account: ModelAccount;
  model: ModelId;
  system: string;
  text: string;
  signal: AbortSignal;
}

export type Reply = { usd: number } & (
  | { is: "message"; message: Anthropic.Message; text: string }
  | { is: "fault"; fault: Fault }
  | { is: "aborted" }
);

/** One call to the model outside any run, with no tools. Its cost goes on the workspace's spend. */
export async function askOnce(
  platform: Platform,
  { workspaceId, account, model, system, text, signal }: Question,
): Promise<Reply> {
  const messages = [{ role: "user" as const, content: text.toWellFormed() }];
  const request = { max_tokens: MAX_TOKENS, system: system.toWellFormed(), messages };
  const reply = await sendRequest(account, model, request, signal);
  const usd = reply.usage?.usd ?? 0;
  if (reply.usage) await addToSpend(platform, workspaceId, usd);
  if ("fault" in reply) return signal.aborted ? { is: "aborted", usd } : { is: "fault", fault: reply.fault, usd };
  const { message } = reply;
  const said = message.content.flatMap((block) => (block.type === "text" ? [block.text] : [])).join("");
  return { is: "message", message, text: said.trim(), usd };
}
