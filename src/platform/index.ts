import type { Platform } from "../../validators/platform.js";
import { UnreadableJarError } from "../errors.js";
import { type Budget, MIB } from "../limits.js";
import { nodeCryptography } from "./cryptography.js";
import { loadJdkApi } from "./jdk-api.js";
import { startKernel } from "./kernel.js";

/** About a second of work, which a jar of any size may ask for. */
const RATIO_GRACE = 128 * MIB;

export function nodePlatform(budget: Budget): Platform {
  return {
    startKernel,
    jdkApi: loadJdkApi,
    cryptography: nodeCryptography,
    charge: (cost) =>
      budget.spend(cost, RATIO_GRACE, "counting the work that checking it has taken so far, it"),
    giveUp(reason) {
      throw new UnreadableJarError(reason);
    },
  };
}
