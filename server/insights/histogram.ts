/** Each bin is a tenth wider than the one before, so its middle is within 5% of all that it holds. Stored: never change it. */
const GROWTH = 1.1;
/** Anything shorter is in bin 0, and reads as no time. */
const SHORTEST_MS = 10;

export function binOf(ms: number): number {
  return ms < SHORTEST_MS ? 0 : 1 + Math.floor(Math.log(ms / SHORTEST_MS) / Math.log(GROWTH));
}

const middleOf = (bin: number): number => (bin === 0 ? 0 : SHORTEST_MS * GROWTH ** (bin - 0.5));

/** The milliseconds within which this share of the cases fall. Null with no case. */
export function percentile(bins: [bin: string, cases: number][], share: number): number | null {
  let left = share * bins.reduce((sum, [, cases]) => sum + cases, 0);
  for (const [bin, cases] of bins.toSorted(([a], [b]) => Number(a) - Number(b))) {
    left -= cases;
    if (left <= 0) return Math.round(middleOf(Number(bin)));
  }
  return null;
}
