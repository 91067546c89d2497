import type { Store } from "~/server/platform/database";
import type { Role, Via } from "~/server/platform/generated/enums";
import type { Platform } from "~/server/platform/platform";

export interface Caller {
  workspaceId: string;
  role: Role;
  /** How the timeline names them: a person's name, or an API key's. */
  name: string;
  /** Null for an API key. */
  userId: string | null;
  /** What an API key is narrowed to, if anything. */
  areas?: string[];
  keyId?: string;
  /** An assistant's key works only at the MCP server. */
  assistant?: boolean;
  /** Whether it has the scope to answer requests there. */
  mayAnswer?: boolean;
  /** Left out, it is a session or a key, whichever the caller has. */
  via?: Via;
}

/** Someone with an account, whichever workspaces they are in. */
export interface Person {
  id: string;
  name: string;
  email: string;
}

/** What each verb gets: the platform, and who is acting in which workspace. Every query is limited to that workspace. */
export type Scope = Platform & { caller: Caller };

/** For calling other verbs inside a transaction: theirs become part of it. */
export function scopeWithin(scope: Scope, tx: Store): Scope {
  return { ...scope, ...tx, transaction: (work) => work(tx) };
}

const RANK: Record<Role, number> = { viewer: 0, operator: 1, builder: 2, admin: 3 };

export function hasRole(caller: Caller, needed: Role): boolean {
  return RANK[caller.role] >= RANK[needed];
}
