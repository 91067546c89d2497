import { enrolAuthenticator } from "../account/enrol-authenticator";
import { skipPasswordUpdate } from "../account/skip-password-update";
import { updatePassword } from "../account/update-password";
import { signInAgain } from "../sign-in/remedy";
import { askDecision } from "./ask-decision";
import { askValues } from "./ask-values";
import type { Remedy } from "./attempt";
import { dismiss } from "./dismiss";
import { fallbacks } from "./fallbacks";
import { goBack } from "./go-back";
import { proposeLocator } from "./propose-locator";
import type { RecoveryName } from "./recoveries";
import { waitLonger } from "./wait-longer";

export const REMEDIES: Partial<Record<RecoveryName, Remedy>> = {
  wait_longer: waitLonger,
  go_back: goBack,
  dismiss,
  ask_decision: askDecision,
  fallbacks,
  propose_locator: proposeLocator,
  ask_values: askValues,
  sign_in: signInAgain,
  enrol_authenticator: enrolAuthenticator,
  skip_password_update: skipPasswordUpdate,
  update_password: updatePassword,
};
