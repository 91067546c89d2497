import type Anthropic from "@anthropic-ai/sdk";
import type { Usage } from "~/server/engine/entries";
import { CorruptJournal } from "~/server/engine/fold";
import type { Performer, Proposal } from "~/server/engine/performer";
import { findFile } from "~/server/files/stored-file";
import type { Store } from "~/server/platform/database";
import { conversation } from "./conversation";
import { type ModelAccount, NO_MODEL_KEY } from "./model-account";
import { MODEL, TOO_LONG } from "./model-fault";
import { sendRequest } from "./send-request";
import { loadSetup, type Setup, storeSetup } from "./setups";

/** Room for a reply, thinking included: at first, and after each cut-off. */
const MAX_TOKENS = [16_000, 48_000, 128_000] as const;

const CACHE = { type: "ephemeral" } as const;

const prompts = new WeakMap<Setup, Anthropic.TextBlockParam[]>();

/** The same array each time, so that it is encoded once. */
function promptOf(setup: Setup): Anthropic.TextBlockParam[] {
  const prompt = prompts.get(setup) ?? [{ type: "text", text: setup.system, cache_control: CACHE }];
  prompts.set(setup, prompt);
  return prompt;
}

/** Claude, as a performer. `setup` is what new runs begin with; a run under way keeps its own. */
export function modelPerformer(
  store: Store,
  workspaceId: string,
  account: ModelAccount | undefined,
  setup: Setup,
): Performer {
  /** Shared, since hundreds of runs may begin before it is stored. */
  let frozen: Promise<string> | undefined;
  async function loadFile(caseId: string, id: string): Promise<string> {
    const file = await findFile(store, caseId, id);
    if (!file) throw new CorruptJournal("a file that it read is missing");
    return Buffer.from(file.bytes).toString("base64");
  }

  return {
    name: "model",
    dependency: MODEL,

    async freeze() {
      frozen ??= storeSetup(store, workspaceId, setup).catch((error) => {
        frozen = undefined;
        throw error;
      });
      return { setup: await frozen };
    },

    async propose(caseId, { started, escalation, turns, cutOffs }, signal) {
      if (!started) throw new Error("A run must begin before it takes a turn");
      if (!account) return { is: "fault", fault: { kind: "auth", from: MODEL, message: NO_MODEL_KEY } };
      const kept = await loadSetup(store, workspaceId, started.setup);
      const { model, effort, tools } = kept;
      const request: Omit<Anthropic.MessageStreamParams, "model"> = {
        max_tokens: MAX_TOKENS[cutOffs] ?? MAX_TOKENS[2],
        // One breakpoint after the prompt, which all runs of the version share, and one that follows this conversation.
        system: promptOf(kept),
        cache_control: CACHE,
        tools,
        messages: await conversation(started.brief, escalation, turns, (id) => loadFile(caseId, id)),
        ...(effort && { output_config: { effort } }),
      };

      const reply = await sendRequest(account, model, request, signal);
      return "fault" in reply ? { is: "fault", ...reply } : toProposal(reply.message, reply.usage);
    },
  };
}

function toProposal({ content, stop_reason, stop_details }: Anthropic.Message, usage: Usage): Proposal {
  const blocks = content.map((block) => ({ ...block }));
  switch (stop_reason) {
    case "tool_use":
      return { is: "turn", content: blocks, stop: "calls", usage };
    case "pause_turn":
      return { is: "turn", content: blocks, stop: "paused", usage };
    // A call may have been cut off in mid-argument, so none of the reply is kept.
    case "max_tokens":
      return { is: "cut_off", usage };
    case "model_context_window_exceeded":
      return { is: "fault", usage, fault: { kind: "too_large", from: MODEL, message: TOO_LONG } };
    case "refusal": {
      const detail = stop_details?.explanation ?? stop_details?.category ?? undefined;
      return {
        is: "fault",
        usage,
        fault: { kind: "declined", from: MODEL, message: "The model declined to work on this case.", detail },
      };
    }
    // `end_turn`, `stop_sequence`, and any reason newer than this code: the reply is kept, and no call in it runs.
    default:
      return { is: "turn", content: blocks, stop: "finished", usage };
  }
}
