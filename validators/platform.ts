import type { KernelPlatform } from "./classfile/host.js";
import type { JdkApi } from "./jdk/jdk-api.js";
import type { Cryptography } from "./signatures/cryptography.js";

/** What the core cannot do or load by itself. Each part is asked for only when a jar needs it. */
export interface Platform extends KernelPlatform {
  jdkApi(): JdkApi;
  cryptography(): Cryptography;
}
