import type { Platform } from "../../validators/platform.js";
import { UnreadableJarError } from "../errors.js";
import { type Budget, MIB } from "../limits.js";
import { nodeCryptography } from "./cryptography.js";
import { loadJdkApi } from "./jdk-api.js";
import { startKernel } from "./kernel.js";

/** About a second of work, which a jar of any size may ask for. */
const WORK_ALLOWANCE = 128 * MIB;

export function nodePlatform(budget: Budget): Platform {
  return {
    startKernel,
    jdkApi: loadJdkApi,
    cryptography: nodeCryptography,
    charge: (cost) => budget.countWork(cost, WORK_ALLOWANCE),
    giveUp(reason) {
      throw new UnreadableJarError(reason);
    },
  };
}
