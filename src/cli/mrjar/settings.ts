import { loadPolicy, type Policy } from "../../config/index.js";
import { JAVA_OPTIONS, mergedJavas, promisedJavas } from "../../config/javas.js";
import { parseSearchPath } from "../../config/search-path.js";
import { limitOption, LIMITS, type Limits } from "../../limits.js";
import { parseRelease, parseSize } from "../../config/values.js";
import type { CommandLine } from "./arguments.js";

export function optionValue<T>(
  { given }: CommandLine,
  name: string,
  parse: (text: string, option: string) => T,
): T | undefined {
  const text = given.get(name);
  return text === undefined ? undefined : parse(text, `--${name}`);
}

export function limitsOf(line: CommandLine, defaults: Limits): Limits {
  const limits = { ...defaults };
  for (const limit of LIMITS)
    limits[limit] = optionValue(line, limitOption(limit), parseSize) ?? defaults[limit];
  return limits;
}

/** The configuration, with the options that win over it. */
export async function policyOf(line: CommandLine): Promise<Policy> {
  const { given } = line;
  const policy = await loadPolicy({
    cwd: process.cwd(),
    configFile: given.has("no-config") ? false : given.get("config"),
    baselineFile: given.get("baseline"),
  });
  const { settings } = policy;
  const javas = promisedJavas((key) => optionValue(line, JAVA_OPTIONS[key].slice("--".length), parseRelease));
  return {
    ...policy,
    settings: {
      ...settings,
      strict: given.has("strict") || settings.strict,
      classPath: optionValue(line, "class-path", parseSearchPath) ?? settings.classPath,
      modulePath: optionValue(line, "module-path", parseSearchPath) ?? settings.modulePath,
      app: given.has("app") || settings.app,
      ...mergedJavas(javas, settings),
      limits: limitsOf(line, settings.limits),
    },
  };
}
