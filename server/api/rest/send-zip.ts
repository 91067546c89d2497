import type { ServerResponse } from "node:http";
import { zipView } from "~/server/files/zip-view";
import type { Route } from "./routes";

const ZIP = zipView.shape.mediaType.value;

export const ZIP_BODY = { content: { [ZIP]: { schema: { type: "string", contentMediaType: ZIP } } } };

export function answersWithZip({ output }: Route): boolean {
  const mediaType = output.properties?.mediaType;
  return typeof mediaType === "object" && mediaType.const === ZIP;
}

export function sendZip(response: ServerResponse, answer: unknown): void {
  const { name, base64 } = zipView.parse(answer);
  const headers = { "content-type": ZIP, "content-disposition": `attachment; filename="${name}"` };
  response.writeHead(200, { ...headers, "cache-control": "no-store" }).end(Buffer.from(base64, "base64"));
}
