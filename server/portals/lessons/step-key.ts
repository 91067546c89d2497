import { z } from "zod";

/** A word with a digit in it, as 1042 and CL-17 are. "Line 2" has none, so that it stays apart from "Line 1". */
const ID = /(?=[\p{L}\d-]{3})[\p{L}-]*\d[\p{L}\d-]*/gu;
const LONGEST = 200;

const text = z.string().optional().catch(undefined);
const argumentsSchema = z
  .object({
    path: text,
    name: text,
    label: text,
    role: text,
    row: text,
    column: text,
    css: text,
    xpath: text,
    description: text,
  })
  .catch({});

/** A step's action and what it is aimed at. What it types or chooses is no part of that. */
export type Aim = { action: string } & z.infer<typeof argumentsSchema>;

export function aimOf(action: string, input: unknown): Aim {
  return { action, ...argumentsSchema.parse(input) };
}

/** Such as /claims/{id}?tab. */
export function pageOf(address: string): string {
  if (!URL.canParse(address, "http://portal")) return "/";
  const { pathname, searchParams, hash } = new URL(address, "http://portal");
  const route = hash.startsWith("#/") ? hash.replace(/\?.*/, "") : "";
  const segments = (pathname + route).split("/").map((segment) => (/[\d@%]/.test(segment) ? "{id}" : segment));
  const names = [...new Set(searchParams.keys())].sort().join("&");
  return (segments.join("/") + (names && `?${names}`)).slice(0, LONGEST);
}

export function elementOf({ name, label, column, css, xpath }: Aim): string {
  return [name ?? label, column, css, xpath].filter(Boolean).join(" ");
}

export const idsIn = (words: string): string[] => words.match(ID) ?? [];

export const replaceIds = (words: string, by: (id: string) => string): string => words.replace(ID, by);

/** The same for every case, and fit to be shown: click link “Claim {id}” in a row. */
export function stepKeyOf(aim: Aim): string {
  const element = replaceIds(elementOf(aim), () => "{id}").slice(0, LONGEST);
  const path = aim.path === undefined ? "" : pageOf(aim.path);
  return [aim.action, path, aim.role, element && `“${element}”`, aim.row && "in a row"].filter(Boolean).join(" ");
}
