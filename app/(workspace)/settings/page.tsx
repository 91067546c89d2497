"use client";

import { useQuery } from "@tanstack/react-query";
import { api } from "~/app/ui/api";
import { Callout } from "~/app/ui/callout";
import { Loaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import { Budget } from "./budget";
import { ErrorCodes } from "./error-codes";
import { ModelKey } from "./model-key";
import { Retention } from "./retention";
import { SettingsPage } from "./settings-page";
import { WorkspaceName } from "./workspace-name";

export default function GeneralPage() {
  const query = useQuery(api.workspace.get.queryOptions());
  const isAdmin = useHasRole("admin");
  return (
    <SettingsPage tab="General">
      <Loaded query={query}>
        {(workspace) => (
          <>
            {!isAdmin && <Callout>Only an admin can change the model key and the budget.</Callout>}
            <ModelKey source={workspace.modelKey} />
            <Budget workspace={workspace} />
            <ErrorCodes />
            {isAdmin && <Retention workspace={workspace} />}
            {isAdmin && <WorkspaceName current={workspace.name} />}
          </>
        )}
      </Loaded>
    </SettingsPage>
  );
}
