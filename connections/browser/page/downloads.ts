import { readFile } from "node:fs/promises";
import type { Download } from "playwright-core";
import type { CaseFile, FileHandle } from "../../kit";
import type { PageReply } from "../session/proxy";
import type { Session } from "../session/session";

const typeOf = (reply: PageReply | undefined): string =>
  reply?.headers.find(([name]) => name === "content-type")?.[1] ?? "application/octet-stream";

/** A file that the browser shows in place of a page, as it does text and pictures. */
function shownFile({ document }: Session): CaseFile | undefined {
  const { request, reply } = document ?? {};
  if (!request || reply?.status !== 200 || /html|octet-stream/.test(typeOf(reply))) return undefined;
  return { name: request.url.pathname.split("/").at(-1) || "file", mediaType: typeOf(reply), bytes: reply.body };
}

async function fileOf({ gate }: Session, download: Download): Promise<CaseFile | undefined> {
  if (await download.failure()) return undefined;
  const bytes = await readFile(await download.path());
  await download.delete();
  const { reply } = gate.exchanges.findLast(({ request }) => request.url.href === download.url()) ?? {};
  return { name: download.suggestedFilename(), mediaType: typeOf(reply), bytes };
}

export async function awaitDownload(session: Session, seconds: number): Promise<boolean> {
  const until = performance.now() + session.within(seconds) * 1000;
  const hasCome = (): boolean => session.downloads.length > 0 || shownFile(session) !== undefined;
  while (!hasCome() && session.gate.held.length === 0 && performance.now() < until) await session.pause();
  return hasCome();
}

/** Saves to the case whatever the page has handed over since the last step. */
export async function saveDownloads(session: Session, orShown: boolean): Promise<FileHandle[]> {
  const files = await Promise.all(session.downloads.splice(0).map((download) => fileOf(session, download)));
  if (files.length === 0 && orShown) files.push(shownFile(session));
  const { mask, files: ofCase } = session.link;
  return Promise.all(files.flatMap((file) => (file ? ofCase.save({ ...file, name: mask(file.name) }) : [])));
}
