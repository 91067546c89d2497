import type { Link } from "~/connections/kit";
import type { Platform } from "../platform/platform";

/** A change is stored only over the notes that it was made from, so none is lost and no lock is held. */
export function changingNotes({ db, vault }: Platform, id: string): Link<unknown, unknown>["changeNotes"] {
  return async (change) => {
    for (;;) {
      const { notes: sealed } = await db.connection.findUniqueOrThrow({ where: { id }, select: { notes: true } });
      const before = sealed === null ? undefined : vault.open(sealed, id);
      const { notes, result } = change(before);
      if (notes === before) return result;
      const data = { notes: vault.seal(notes, id) };
      if ((await db.connection.updateMany({ where: { id, notes: sealed }, data })).count > 0) return result;
    }
  };
}
