import { z } from "zod";
import type { Trouble } from "~/connections/kit";

export const troubleView = z.object({
  category: z.string(),
  subType: z.string(),
  /** False where the signs disagreed. */
  confident: z.boolean(),
  message: z.string(),
  /** The category and the sub-type in words. */
  label: z.string(),
});

const inWords = (name: string): string =>
  name.toLowerCase().replaceAll("_", " ").replace("http", "HTTP").replace("two factor setup", "two-factor set-up");

export function toTroubleView(trouble: Trouble): z.input<typeof troubleView> {
  const { category, subType } = trouble;
  const words = [category === "OTHER" ? "other trouble" : inWords(category), subType !== "OTHER" && inWords(subType)];
  const label = words.filter(Boolean).join(": ");
  return { ...trouble, label: label.charAt(0).toUpperCase() + label.slice(1) };
}
