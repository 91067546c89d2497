import type { Call } from "./fold";

/** The requests that a call caused, each as a call of its own. The last ended the call if it was never released. */
export function requestsOf(call: Call): Call[] {
  const { index, id, held, released = [] } = call;
  const answered = released.map(({ tool, input, result }) => ({ index, id, name: tool, input, result }));
  return held ? [...answered, { ...call, name: held.tool, input: held.input, held: undefined }] : answered;
}

/** A call and its requests, in the order of their results. */
export function unfoldCall(call: Call): Call[] {
  return call.held ? requestsOf(call) : [...requestsOf(call), call];
}
