import { KEPT_HOURS } from "~/server/idempotency/stored-calls";
import type { Settings } from "~/server/platform/settings";
import { BODY_LIMIT } from "../http/body";
import { fieldsOf } from "../rest/coerce";
import { whoMayCall } from "../rest/openapi";
import { parameterNames, type Route, takesBody } from "../rest/routes";
import { answersWithZip } from "../rest/send-zip";
import { summaryOf, titleOf } from "../rest/summaries";
import { takesUpload, UPLOAD_BODY } from "../rest/upload";
import { curlExample } from "./curl-example";
import { fieldList } from "./field-list";
import { html, type Markup } from "./html";
import { STYLE } from "./style";

const groupOf = ({ name }: Route) => name.split(".")[0] ?? "";

const part = (title: string, content: Markup) => content && html`<h3>${title}</h3>${content}`;

function call(route: Route, prefix: string): Markup {
  const inPath = parameterNames(route);
  const others = [...fieldsOf(route.input).keys()].filter((name) => !inPath.includes(name) && name !== "upload");
  const isJson = takesBody(route) && !takesUpload(route);
  return html`<details id="${route.name}">
<summary><b>${route.method}</b> <code>${route.path}</code> <span>${summaryOf(route.name)}</span></summary>
<div><p>${whoMayCall(route)}</p>
${part("In the path", fieldList(route.input, { input: true, only: inPath }))}
${part(isJson ? "In the body" : "In the query string", fieldList(route.input, { input: true, only: others }))}
${part("The body", takesUpload(route) && html`<p>${UPLOAD_BODY.description}</p>`)}
${part("Example", html`<pre>${curlExample(route, prefix)}</pre>`)}
${part("The answer", answersWithZip(route) ? html`<p>A zip file.</p>` : fieldList(route.output, { input: false }))}
</div></details>`;
}

function basics(prefix: string, { rateLimit }: Settings): Markup {
  const rate = `Each key may make ${rateLimit.toLocaleString("en")} calls a minute; past that, the answer is 429 with Retry-After.`;
  return html`<p>Every call is under <code>${prefix}</code>, and in the <a href="${prefix}/openapi.json">OpenAPI document</a>.
For the examples, set <code>CASEWORK_URL</code> to this server's address and fill in each <code>&lt;placeholder&gt;</code>.</p>
<dl>
<dt>Keys</dt><dd>An admin makes one in <a href="/settings/api-keys">Settings</a>. Send it as <code>Authorization: Bearer &lt;key&gt;</code>.</dd>
<dt>Lists</dt><dd>A long one answers <code>{items, nextCursor}</code>. Send that back as <code>cursor</code> until it is null.</dd>
<dt>Errors</dt><dd><code>{code, message}</code>. The message names the cause, and for bad input the field. 503 means that the database is away.</dd>
<dt>Repeats</dt><dd>Send any POST with an <code>Idempotency-Key</code> header of your choosing, and for ${String(KEPT_HOURS)} hours a repeat gets the first answer and changes nothing.</dd>
<dt>Limits</dt><dd>A JSON body holds up to ${String(BODY_LIMIT / 2 ** 20)} MB. ${rateLimit > 0 && rate}</dd>
<dt>Assistants</dt><dd>The MCP server is at <code>/api/mcp</code>, and takes a key in the same header.</dd>
</dl>`;
}

/** For people, from the same routes as the OpenAPI document. */
export function referencePage(routes: Route[], prefix: string, settings: Settings): string {
  const groups = [...new Set(routes.map(groupOf))].toSorted((a, b) => a.localeCompare(b, "en"));
  const links = groups.map((group) => html`<a href="#${group}">${titleOf(group)}</a>`);
  const sections = groups.map((group) => {
    const calls = routes.filter((route) => groupOf(route) === group).map((route) => call(route, prefix));
    return html`<h2 id="${group}">${titleOf(group)}</h2>${calls}`;
  });
  return html`<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>API reference · Casework</title><link rel="icon" href="/icon.svg">${STYLE}</head>
<body><nav aria-label="Groups of calls">${links}</nav>
<main><h1>API reference</h1>${basics(prefix, settings)}${sections}</main></body>
</html>`.text;
}
