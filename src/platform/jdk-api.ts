import { inflateRawSync } from "node:zlib";
import type { JdkApi } from "../../validators/model/jdk-api.js";
import { JdkIndex } from "../../validators/jdk/jdk-index.js";
import { readAsset } from "./package.js";

export const JDK_INDEX_FILE = "src/platform/jdk-api.bin";

let index: JdkApi | undefined;

export function loadJdkApi(): JdkApi {
  return (index ??= new JdkIndex(readAsset(JDK_INDEX_FILE), inflateRawSync));
}
