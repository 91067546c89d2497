// A thread for each case, checkpointed before each next step. It has no queue, so the waiting cases are only in memory.
import { Annotation, END, START, StateGraph } from "@langchain/langgraph";
import { PostgresSaver } from "@langchain/langgraph-checkpoint-postgres";
import { callIn, firstMessage, type Message, makeCall, nextReply } from "./agent";
import { atOnce, serve, settings } from "./serve";

const checkpointer = PostgresSaver.fromConnString(settings.DATABASE_URL);
await checkpointer.setup();

const state = Annotation.Root({
  messages: Annotation<Message[]>({ reducer: (earlier, added) => [...earlier, ...added], default: () => [] }),
});
const graph = new StateGraph(state)
  .addNode("think", async ({ messages }) => ({ messages: [await nextReply(messages)] }))
  .addNode("act", async ({ messages }) => {
    const call = callIn(messages.at(-1));
    return { messages: call ? [await makeCall(call)] : [] };
  })
  .addEdge(START, "think")
  .addConditionalEdges("think", ({ messages }) => (callIn(messages.at(-1)) ? "act" : END))
  .addEdge("act", "think")
  .compile({ checkpointer });

await serve((orders) =>
  atOnce(settings.CONCURRENCY, orders, (order) =>
    graph.invoke(
      { messages: [firstMessage(order)] },
      { configurable: { thread_id: order }, durability: "sync", recursionLimit: 500 },
    ),
  ),
);
