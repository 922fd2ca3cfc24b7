import type { Platform as CorePlatform } from "../../validators/model/platform.js";
import type { Budget } from "../limits.js";
import { nodeCryptography } from "./cryptography.js";
import { loadJdkApi } from "./jdk-api.js";
import { corePlatform, type Platform } from "./platform.js";

export const NODE_PLATFORM: Platform = { jdkApi: loadJdkApi, cryptography: nodeCryptography };

export function nodePlatform(budget: Budget): CorePlatform {
  return corePlatform(NODE_PLATFORM, budget);
}
