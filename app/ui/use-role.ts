import { useQuery } from "@tanstack/react-query";
import { api, type Outputs } from "./api";

export type Role = Outputs["access"]["me"]["role"];

const ROLES: readonly Role[] = ["viewer", "operator", "builder", "admin"];

/** Whether to offer something. The server decides whether it is allowed. */
export function useHasRole(needed: Role): boolean {
  const role = useQuery(api.access.me.queryOptions()).data?.role;
  return role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(needed);
}
