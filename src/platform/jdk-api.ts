import type { JdkApi } from "../../validators/jdk/jdk-api.js";

export function loadJdkApi(): JdkApi {
  return { oldest: 8, newest: 25, find: () => undefined };
}
