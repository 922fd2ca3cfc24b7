import { inflateSync } from "fflate";
import type { JdkApi } from "../../validators/model/jdk-api.js";
import { JdkIndex } from "../../validators/jdk/jdk-index.js";
import type { Cryptography } from "../../validators/model/cryptography.js";
import type { Platform } from "./platform.js";

/** Each is called only when a jar needs it. */
export interface PortableParts {
  /** The bytes of src/platform/jdk-api.bin. */
  readonly jdkIndex: () => Uint8Array;
  readonly cryptography: () => Cryptography;
}

/** The platform for a browser, or for any other place without Node. */
export function portablePlatform({ jdkIndex, cryptography }: PortableParts): Platform {
  let index: JdkApi | undefined;
  return {
    jdkApi: () => (index ??= new JdkIndex(jdkIndex(), (block) => inflateSync(block))),
    cryptography,
  };
}
