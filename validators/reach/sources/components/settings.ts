import { SETTINGS_FILES } from "../../../facts/frameworks/files.js";
import type { Program } from "../../../model/program.js";
import { plainSetting, resourcesAt, settingsIn } from "../../../model/resources.js";

/** The settings with which the application starts unless it is given others: its system properties and its own files. */
export class Settings {
  private readonly values: ReadonlyMap<string, string>;

  constructor({ own, jvm }: Program) {
    const files = SETTINGS_FILES.flatMap((path) => resourcesAt(own, path)).reverse();
    const all = [...files.flatMap((file) => [...settingsIn(file)]), ...jvm.properties];
    this.values = new Map(all.map(([name, value]) => [plainSetting(name), value.trim()]));
  }

  get(name: string): string | undefined {
    const value = this.values.get(plainSetting(name));
    return value && this.filled(value, () => undefined);
  }

  /** Whether an expression is a row of terms that all hold, each of them a flag or a comparison. */
  satisfy(expression: string): boolean {
    const text = this.filled(expression, (name) => this.get(name)).replace(/[()'#{}]/g, "");
    return text.split(/ and |&&/).every((term) => {
      const [left, right] = term.split("==").map((side) => side.trim());
      return right === undefined ? left === "true" || left === "!false" : left === right;
    });
  }

  /** Replaces each `${name:default}`. One that has no value stays. */
  private filled(text: string, valueOf: (name: string) => string | undefined): string {
    return text.replace(
      /\$\{([^:{}]*)(?::([^{}]*))?\}/g,
      (whole, name: string, otherwise?: string) => valueOf(name) ?? otherwise ?? whole,
    );
  }
}
