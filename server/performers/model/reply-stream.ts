import type Anthropic from "@anthropic-ai/sdk";

const given = (fields: object): object => Object.fromEntries(Object.entries(fields).filter(([, it]) => it !== null));

/** Puts a reply together from its events. Like the SDK, it passes over events and deltas that it does not know. */
export class ReplyStream {
  private message?: Anthropic.Message;
  private isWhole = false;
  /** The arguments of each call, as text, by the place of its block. */
  private readonly inputs = new Map<number, string>();

  /** What has been paid for so far, even if the reply breaks off. */
  get usage(): Anthropic.Usage | undefined {
    return this.message?.usage;
  }

  add(event: Anthropic.RawMessageStreamEvent): void {
    const { message } = this;
    if (event.type === "message_start") {
      if (message) throw new Error("A second reply began inside the first.");
      this.message = event.message;
    } else if (!message) return;
    else if (event.type === "content_block_start") message.content.push(event.content_block);
    else if (event.type === "content_block_delta") this.extend(message.content[event.index], event);
    else if (event.type === "message_stop") this.isWhole = true;
    else if (event.type === "message_delta") {
      Object.assign(message, given(event.delta));
      // The counts are totals, and one that has not changed is null.
      Object.assign(message.usage, given(event.usage));
    }
  }

  private extend(
    block: Anthropic.ContentBlock | undefined,
    { index, delta }: Anthropic.RawContentBlockDeltaEvent,
  ): void {
    if (delta.type === "input_json_delta") this.inputs.set(index, (this.inputs.get(index) ?? "") + delta.partial_json);
    else if (block?.type === "text" && delta.type === "text_delta") block.text += delta.text;
    else if (block?.type === "text" && delta.type === "citations_delta")
      block.citations = [...(block.citations ?? []), delta.citation];
    else if (block?.type === "thinking" && delta.type === "thinking_delta") block.thinking += delta.thinking;
    else if (block?.type === "thinking" && delta.type === "signature_delta") block.signature = delta.signature;
  }

  /** Throws unless the reply came whole. Half of a call's arguments are never taken for all of them. */
  finish(): Anthropic.Message {
    const { message } = this;
    if (!message || !this.isWhole) throw new Error("The reply ended before it was whole.");
    for (const [index, json] of this.inputs) {
      const block = message.content[index];
      try {
        if (block && "input" in block && json) block.input = JSON.parse(json);
      } catch {
        // With any other reason to stop, no call in the reply is made.
        if (message.stop_reason === "tool_use") throw new Error("The arguments of a call are not valid JSON.");
      }
    }
    return message;
  }
}
