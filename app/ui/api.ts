import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import {
  createTRPCClient,
  httpBatchLink,
  httpLink,
  httpSubscriptionLink,
  splitLink,
  TRPCClientError,
} from "@trpc/client";
import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { createTRPCOptionsProxy } from "@trpc/tanstack-react-query";
import type { AppRouter } from "~/server/api/router";
import { inTabWorkspace, tabWorkspace } from "./tab-workspace";

export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;

export function errorCode(error: unknown): unknown {
  return error instanceof TRPCClientError ? error.data?.code : undefined;
}

export async function fetchOrExplain(address: RequestInfo | URL, init: RequestInit = {}): Promise<Response> {
  try {
    return await inTabWorkspace(init, (sent) => fetch(address, sent));
  } catch (cause) {
    throw new Error("Casework cannot be reached. Check your connection, then try again.", { cause });
  }
}

function signInAgain(error: unknown): void {
  if (errorCode(error) !== "UNAUTHORIZED") return;
  location.assign(`/sign-in?next=${encodeURIComponent(location.pathname + location.search)}`);
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: signInAgain }),
  // A refusal refreshes the page too: it usually means that someone else got there first.
  mutationCache: new MutationCache({
    onSettled(_data, _error, _input, _result, { meta }) {
      if (!meta?.leavesPage) void queryClient.invalidateQueries();
    },
  }),
  // The server is often on this very machine, so the browser's idea of being offline says nothing.
  defaultOptions: {
    queries: { networkMode: "always", retry: (failures, error) => failures < 1 && !errorCode(error) },
    mutations: { networkMode: "always" },
  },
});

const url = "/api/trpc";

function streamUrl(): string {
  const workspace = tabWorkspace();
  return workspace ? `${url}?${new URLSearchParams({ workspace })}` : url;
}

export const client = createTRPCClient<AppRouter>({
  links: [
    splitLink({
      condition: ({ type }) => type === "subscription",
      true: httpSubscriptionLink({ url: streamUrl }),
      false: splitLink({
        // An AOP does not fit in an address, so lint is the one query that is posted.
        condition: ({ type, path }) => type === "query" && path !== "agents.lint",
        true: httpBatchLink({ url, fetch: fetchOrExplain, maxURLLength: 4000 }),
        false: httpLink({ url, fetch: fetchOrExplain, methodOverride: "POST" }),
      }),
    }),
  ],
});

export const api = createTRPCOptionsProxy<AppRouter>({ client, queryClient });
