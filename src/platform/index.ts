import type { Platform } from "../../validators/platform.js";
import { loadJdkApi } from "./jdk-api.js";
import { nodeCryptography } from "./cryptography.js";
import { startKernel } from "./kernel.js";

export const nodePlatform: Platform = { startKernel, jdkApi: loadJdkApi, cryptography: nodeCryptography };
