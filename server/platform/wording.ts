export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

/** Ends a text with a full stop, unless it already ends a sentence. */
export function asSentence(text: string): string {
  const trimmed = text.trim();
  return /[.!?…]["”)]?$/.test(trimmed) ? trimmed : `${trimmed}.`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function dollars(usd: number): string {
  const minimumFractionDigits = usd > 0 && usd < 0.1 ? 4 : 2;
  return usd.toLocaleString("en", { style: "currency", currency: "USD", minimumFractionDigits });
}

/** "a, b and c". */
export function listed(items: Iterable<string>, joined: "and" | "or" = "and"): string {
  return new Intl.ListFormat("en-GB", { type: joined === "and" ? "conjunction" : "disjunction" }).format(items);
}
