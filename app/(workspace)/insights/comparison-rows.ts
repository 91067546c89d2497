import type { Outputs } from "~/app/ui/api";
import { MEASURES } from "./measures";
import { percent, recoveryInWords, whole } from "./wording";

export type Version = Outputs["insights"]["versions"]["items"][number];

interface Row {
  label: string;
  figure: string;
  /** Null where the version has no runs to show for it. */
  cell(version: Version): string | null;
}

const ofCases = (amount: number | undefined, { cases }: Version): string | null =>
  amount ? `${whole(amount)}${cases ? ` (${percent(amount / cases)})` : ""}` : null;

export function rowsFor(versions: Version[]): Row[] {
  const { cases, completed, handedOver, postponed, stopped, failed, share, finish, slowFinish } = MEASURES;
  const { wait, slowWait, cost, duplicates } = MEASURES;
  const outcomes = [completed, handedOver, postponed, stopped, failed];
  const codes = new Set(versions.flatMap(({ failures }) => failures.map(({ code }) => code)));
  const kinds = new Set(versions.flatMap(({ recoveries }) => recoveries.map(({ kind }) => kind)));
  const rows: Row[] = [
    ...[cases, ...outcomes, share, finish, slowFinish, wait, slowWait, cost, duplicates].map((measure) => ({
      ...measure,
      cell(version: Version) {
        const amount = measure.of(version);
        if (amount === null || (amount === 0 && measure.format === whole)) return null;
        return outcomes.includes(measure) ? ofCases(amount, version) : measure.format(amount);
      },
    })),
    ...[...codes].map((code) => ({
      label: `Runs failed with ${code}`,
      figure: `failure:${code}`,
      cell: ({ failures }: Version) => failures.find((one) => one.code === code)?.runs.toLocaleString("en") ?? null,
    })),
    ...[...kinds].map((kind) => ({
      label: `${recoveryInWords(kind)} worked`,
      figure: `recovery:${kind}`,
      cell({ recoveries }: Version) {
        const recovery = recoveries.find((one) => one.kind === kind);
        return recovery ? `${whole(recovery.worked)} of ${whole(recovery.tried)}` : null;
      },
    })),
  ];
  return rows.filter(({ cell, label }) => label === cases.label || versions.some(cell));
}
