import { newId } from "~/server/platform/ids";
import type { Result } from "./entries";
import type { Changes } from "./move";

/** In characters. The margin over a page lets 50 KB arrive whole even when JSON's escapes have lengthened it. */
const WHOLE_UP_TO = 110_000;
const PAGE = 50_000;

export const READ_RESULT_TOOL = "read_result";

export function pageCount(text: string): number {
  return Math.ceil(text.length / PAGE);
}

/** Pages count from 1, and never split a character. */
export function pageOf(text: string, page: number): string {
  const boundary = (at: number): number => ((text.codePointAt(at - 1) ?? 0) > 0xffff ? at + 1 : at);
  return text.slice(boundary((page - 1) * PAGE), boundary(page * PAGE));
}

interface WholeResult {
  id: string;
  name: string;
  mediaType: string;
  size: number;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A large result becomes its first page, and a file that holds all of it. */
export function firstPage(result: Result): { result: Result; whole?: WholeResult } {
  const { data } = result;
  if (data === undefined || data.length <= WHOLE_UP_TO) return { result };
  const id = newId();
  const paging = `This is page 1 of ${pageCount(data)}. For another, call ${READ_RESULT_TOOL} with result "${id}" and the page's number.`;
  const bytes = Buffer.from(data);
  return {
    result: { ...result, whole: id, data: pageOf(data, 1), note: result.note ? `${result.note} ${paging}` : paging },
    whole: { id, name: "result.json", mediaType: "application/json", size: bytes.length, bytes },
  };
}

/** A large result is kept as a file of the case, and the model is given its first page. */
export function pageIfLarge(given: Result, caseId: string, now: Date): { result: Result; within?: Changes["within"] } {
  const { result, whole } = firstPage(given);
  return {
    result,
    within: whole && [(tx) => tx.db.file.create({ data: { ...whole, caseId, createdAt: now }, select: { id: true } })],
  };
}
