import clsx from "clsx";
import { ArrowDownToLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "~/app/ui/button";
import { Card, Section } from "~/app/ui/page-layout";
import type { ServiceTable } from "./service";

const FIRST_ROWS = 10;

function summaryOf({ total, arrived }: ServiceTable): string | undefined {
  if (arrived === 0) return undefined;
  return arrived === total ? `${arrived} arrived` : `${arrived} arrived, of ${total}`;
}

export function Contents({ table, actions }: { table: ServiceTable; actions: ReactNode }) {
  const { name, columns, rows, total } = table;
  const [showsAll, setShowsAll] = useState(false);
  const shown = (showsAll ? rows : rows.slice(0, FIRST_ROWS)).map((row, index) => ({ ...row, number: total - index }));
  // An AOP or a trigger names a spreadsheet or a folder by its id.
  const hint = [table.place && `Its id is “${table.place.id}”`, summaryOf(table)].filter(Boolean).join(" · ");
  return (
    <Section title={name} hint={hint} actions={actions}>
      {rows.length === 0 ? (
        <Card className="px-3 py-4 text-center text-muted">Nothing here yet.</Card>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must be reachable by keyboard
        <div tabIndex={0} className="relative overflow-x-auto rounded-lg border bg-surface">
          <table aria-label={name} className="w-full">
            <thead>
              <tr className="text-left text-muted text-xs">
                <th scope="col" className="w-7">
                  <span className="sr-only">Arrived</span>
                </th>
                {columns.map((column) => (
                  <th key={column} scope="col" className="h-8 whitespace-nowrap pr-4 font-medium">
                    {column}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map(({ number, cells, arrived }) => (
                <tr key={number} className={clsx("border-t align-top", arrived && "bg-good/6")}>
                  <td className="py-2.5 pr-2 pl-3">
                    {arrived && <ArrowDownToLine role="img" aria-label="Arrived" className="size-3.5 text-good" />}
                  </td>
                  {columns.map((column, index) => (
                    <td
                      key={column}
                      className={clsx(
                        "py-2 pr-4",
                        (cells[index]?.length ?? 0) > 30
                          ? "wrap-anywhere min-w-56 whitespace-pre-line"
                          : "whitespace-pre",
                      )}
                    >
                      {cells[index]}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {shown.length < rows.length && (
        <Button small look="quiet" onClick={() => setShowsAll(true)}>
          Show {rows.length < total ? "the newest" : "all"} {rows.length}
        </Button>
      )}
    </Section>
  );
}
