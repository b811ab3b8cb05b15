/** The tests that need a .NET SDK skip where there is none, except in CI. */

import { dotnetRoots } from "../../../workspace/nuget/machine";
import { findInstallation } from "../../../workspace/sdk/installation";

export const lacksSdk = findInstallation(dotnetRoots(process.env)) === undefined && !process.env.CI;
if (lacksSdk) console.warn("The .NET SDK 10 is not installed, so the tests that need it are skipped.");
