import { isRecord } from "../kit/exact-json";
import type { Reply } from "./reply";

const SAYS_MORE = /next|^(has)?more|cursor$|^after$|^offset$|continuation|^(is)?truncated|^incomplete/;
const SAYS_LAST = /^(done|islast|islastpage|last)$/;
const COUNTS_RECORDS = /^(total|count|odatacount|total(count|size|items|results|records|elements|entries))$/;
const COUNTS_PAGES = /^(pages|totalpages|pagecount|lastpage)$/;

function signalsMore(name: string, value: unknown, shown: number): boolean {
  const key = name.toLowerCase().replace(/^x-|[^a-z]/g, "");
  if (COUNTS_RECORDS.test(key) && !isRecord(value)) return Number(value) > shown;
  if (COUNTS_PAGES.test(key) && !isRecord(value)) return Number(value) > 1;
  if (SAYS_LAST.test(key)) return value === false;
  if (SAYS_MORE.test(key)) return Boolean(value) && value !== "false" && value !== "0";
  if (key === "link") return /rel="?[^",;]*next/i.test(String(value));
  if (key === "links" && Array.isArray(value)) return value.some((link) => isRecord(link) && link.rel === "next");
  return isRecord(value) && Object.entries(value).some(([inner, item]) => signalsMore(inner, item, shown));
}

/** Whether the headers, or what wraps the list, say in any of the usual ways that there are more than `shown` records. */
export function hasMorePages({ status, headers }: Reply, wrapper: unknown, shown: number): boolean {
  const paging = [...headers].filter(([name]) => /^link$|total|page|cursor|more|continuation/.test(name));
  const fields = [...paging, ...(isRecord(wrapper) ? Object.entries(wrapper) : [])];
  return status === 206 || fields.some(([name, value]) => signalsMore(name, value, shown));
}
