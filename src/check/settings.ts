import type { Limits } from "../limits.js";

/** How to check each input. Plain data, so that it can go to a worker thread. */
export interface CheckSettings {
  readonly minJava?: number;
  readonly maxJava?: number;
  readonly expectReleases?: readonly number[];
  readonly expectModule?: string;
  /** The last published jar: a path or its bytes. */
  readonly previous?: string | Uint8Array;
  readonly layers?: boolean;
  readonly limits: Limits;
}
