import type { Cryptography } from "./cryptography.js";
import type { JdkApi } from "./jdk-api.js";

/** What the core cannot do or load by itself. Each part is asked for only when a jar needs it. */
export interface Platform {
  jdkApi(): JdkApi;
  cryptography(): Cryptography;
  /**
   * Counts work that a small jar can ask for in great amounts, in steps that each take about as long as inflating one
   * byte. It throws when the input has used up what it may.
   */
  readonly charge: (work: number) => void;
}
