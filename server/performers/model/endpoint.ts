import Anthropic from "@anthropic-ai/sdk";

export interface Endpoint {
  url: URL;
  /** Names and values, by turns. */
  headers: string[];
}

/** The address and the headers are the SDK's, so that the API's version is always the one that its types describe. */
export async function messagesEndpoint(baseURL: string, apiKey: string): Promise<Endpoint> {
  // Whatever is left out here, the SDK would read from the environment.
  const sdk = new Anthropic({ apiKey, authToken: null, baseURL, logLevel: "off", timeout: 3_600_000 });
  const { url, req } = await sdk.buildRequest({ method: "post", path: "/v1/messages", body: {} });
  return { url: new URL(url), headers: [...req.headers].flat() };
}
