/** The rules that Diesis has. None runs unless a project asks for it. */

//IMPORTS

export const OWN_RULES: readonly Rule[] = [
  unreadPrivateField,
  redundantThis,
  silentCatchAll,
  lambdaUnsubscribed,
  match,
  bannedApi,
  forbiddenArgument,
  initializerOnly,
  annotatedParameters,
  passAllParameters,
  nullCheck,
  versionRange,
];
