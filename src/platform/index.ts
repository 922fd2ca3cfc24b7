import type { Platform } from "../../validators/platform.js";
import { loadJdkApi } from "./jdk-api.js";
import { nodeCryptography } from "./cryptography.js";

export const nodePlatform: Platform = { jdkApi: loadJdkApi, cryptography: nodeCryptography };
