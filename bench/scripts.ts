export interface ToolCall {
  name: string;
  input: object;
}

/** The work of a case, the same for every contender. */
export interface Script {
  /** What the model asks for on this turn, counting from 0. */
  call(order: string, turn: number): ToolCall;
  turns: number;
  /** The shop's paths that must each get one write for every order. */
  writes: string[];
}

const complete: ToolCall = { name: "complete_case", input: { summary: "The order is dealt with." } };

function read(path: string): ToolCall {
  return { name: "shop_get", input: { path } };
}

function write(path: string, body: object): ToolCall {
  return { name: "shop_send", input: { method: "POST", path, body } };
}

/** Four turns: one read, two writes, and closing the case. */
export const refund: Script = {
  call: (order, turn) =>
    [
      read(`/orders/${order}`),
      write("/refunds", { order, cents: 2450 }),
      write("/notices", { order, text: "We have refunded your order." }),
    ][turn] ?? complete,
  turns: 4,
  writes: ["/refunds", "/notices"],
};

/** The calls of `refund`, made with no model. */
export const REFUND_ROUTINE = `
const { body: found } = tools.shop_get({ path: "/orders/" + data.order });
tools.shop_send({ method: "POST", path: "/refunds", body: { order: data.order, cents: found.cents } });
tools.shop_send({ method: "POST", path: "/notices", body: { order: data.order, text: "We have refunded your order." } });
tools.complete_case({ summary: "The order is dealt with." });
`;

/** A read of 1 KB on each of these turns, and one more turn to close the case. */
export function reading(turns: number): Script {
  return {
    call: (order, turn) => (turn < turns ? read(`/orders/${order}/pages/${turn}`) : complete),
    turns: turns + 1,
    writes: [],
  };
}

/** Parks the run until a person answers. */
export const asking: Script = {
  call: (order, turn) => (turn === 0 ? { name: "ask_person", input: { question: `Refund ${order}?` } } : complete),
  turns: 2,
  writes: [],
};

/** The model knows a case by this pattern in its first message. */
export const ORDER = /ORDER-\d+/;

export function orders(count: number, first = 0): string[] {
  return Array.from({ length: count }, (_, index) => `ORDER-${first + index}`);
}
