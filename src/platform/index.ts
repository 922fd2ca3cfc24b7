import { nodeCryptography } from "./cryptography.js";
import { loadJdkApi } from "./jdk-api.js";
import { temporaryFile } from "./node-file.js";
import type { Platform } from "./platform.js";

export const NODE_PLATFORM: Platform = { jdkApi: loadJdkApi, cryptography: nodeCryptography, temporaryFile };
