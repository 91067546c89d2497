import { useState } from "react";

/** A list to edit. Its rows have no ids, so each gets a key that keeps a control's own state with its row. */
export function useRows<Row>(rows: Row[], onChange: (rows: Row[]) => void) {
  const [removed, setRemoved] = useState<number[]>([]);
  const keys = Array.from({ length: rows.length + removed.length }, (_, key) => key).filter(
    (key) => !removed.includes(key),
  );
  return rows.map((row, place) => {
    const key = keys[place] ?? place;
    function remove(): void {
      setRemoved([...removed, key]);
      onChange(rows.toSpliced(place, 1));
    }
    return { key, row, number: place + 1, change: (next: Row) => onChange(rows.with(place, next)), remove };
  });
}
