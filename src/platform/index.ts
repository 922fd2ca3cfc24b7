import type { Platform } from "../../validators/platform.js";
import type { Budget } from "../limits.js";
import { nodeCryptography } from "./cryptography.js";
import { loadJdkApi } from "./jdk-api.js";
import { kernelPlatform } from "./kernel.js";

export function nodePlatform(budget: Budget): Platform {
  return { kernel: kernelPlatform(budget), jdkApi: loadJdkApi, cryptography: nodeCryptography };
}
