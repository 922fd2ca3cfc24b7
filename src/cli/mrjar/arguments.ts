import { Refusal } from "../../common/errors.js";
import type { JarInput } from "../../jar/inputs.js";
import { didYouMean } from "../../settings/suggest.js";
import { refuseRepeatedOriginals } from "../originals.js";
import { LETTERS, type Mode, MODES, REFUSED, SWITCHES, VALUED } from "./options.js";

export interface CommandLine {
  readonly mode: Mode | "help" | "version";
  /** The options by their long names. A switch has the value "". */
  readonly given: ReadonlyMap<string, string>;
  /** Files to add, or the names to list or extract. */
  readonly operands: readonly JarInput[];
  /** The value of each `--pass-file`. */
  readonly passFiles: readonly string[];
}

/**
 * Reads `jar`'s grammar, in GNU style and in the old style. Among its files `jar` knows only `-C` and `--release`,
 * so there any other option gives way to a file of its name: `exists` tells.
 */
export function parseArguments(args: readonly string[], exists: (path: string) => boolean): CommandLine {
  return new Parser(args, exists).parse();
}

class Parser {
  private readonly given = new Map<string, string>();
  private readonly operands: JarInput[] = [];
  private readonly passFiles: string[] = [];
  private at = 0;
  private amongFiles = false;

  constructor(
    private readonly args: readonly string[],
    private readonly exists: (path: string) => boolean,
  ) {}

  parse(): CommandLine {
    const [first] = this.args;
    if (first !== undefined && !first.startsWith("-")) {
      this.readLetters(this.next(first), first);
      this.amongFiles = true;
    }
    while (this.at < this.args.length) this.readArgument(this.next(""));
    return { mode: this.mode(), given: this.given, operands: this.operands, passFiles: this.passFiles };
  }

  private readArgument(arg: string): void {
    if (arg === "-C") this.readDirectory();
    else if (arg === "--") while (this.at < this.args.length) this.addOperand(this.next(arg));
    else if (!this.isOption(arg)) this.addOperand(arg);
    else if (arg.startsWith("--")) this.readLong(arg);
    else {
      this.readLetters(arg.slice(1), arg);
      this.amongFiles ||= arg.length > 2;
    }
  }

  private isOption(arg: string): boolean {
    if (!arg.startsWith("-") || arg === "-") return false;
    if (!this.amongFiles || arg === "--release") return true;
    return !this.exists(arg) && (arg.startsWith("--") || arg.startsWith("-J") || arg.length === 2);
  }

  private readDirectory(): void {
    const directory = this.next("-C");
    if (this.given.has("extract")) this.set("dir", directory);
    else
      this.addOperand(
        this.next(`-C ${directory}`, "a file after it, such as . for all that is there"),
        directory,
      );
  }

  private addOperand(path: string, directory?: string): void {
    const release = this.given.get("release");
    this.operands.push({ path, directory, release: release === undefined ? undefined : Number(release) });
    this.amongFiles = true;
  }

  private readLong(arg: string): void {
    const [, name = "", value] = /^--([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
    const option = `--${name}`;
    refuseIfLacking(option);
    if (VALUED.includes(name)) this.setValue(name, option, value ?? this.next(option));
    else if (!SWITCHES.includes(name)) {
      const known = [...SWITCHES, ...VALUED].map((long) => `--${long}`);
      throw new Refusal(`unknown option ${option}${didYouMean(option, known) || "; see --help"}`);
    } else if (value !== undefined) throw new Refusal(`${option} takes no value`);
    else this.set(name, "");
  }

  /** The values follow in the order of their letters, as in `cfm app.jar manifest.txt`. */
  private readLetters(letters: string, arg: string): void {
    for (const letter of letters) {
      refuseIfLacking(`-${letter}`);
      const name = LETTERS.get(letter);
      if (name === undefined) {
        const where = arg.length > 2 || !arg.startsWith("-") ? ` in "${arg}"` : "";
        throw new Refusal(`unknown option -${letter}${where}; see --help`);
      }
      if (VALUED.includes(name)) this.setValue(name, `-${letter}`, this.next(`-${letter}`));
      else this.set(name, "");
    }
  }

  private setValue(name: string, option: string, value: string): void {
    if (value === "") throw new Refusal(`${option} needs a value that is not empty`);
    if (name === "release" && !(/^\d{1,9}$/.test(value) && Number(value) >= 9))
      throw new Refusal(`--release takes a Java release from 9 up, not "${value}"`);
    if (name === "pass-file") this.passFiles.push(value);
    this.set(name, value);
  }

  private set(name: string, value: string): void {
    if (name === "dir" && this.given.has(name))
      throw new Refusal("give only one directory to extract into, with -C or --dir");
    refuseRepeatedOriginals(this.given, name);
    this.given.set(name, value);
  }

  private next(option: string, what = "a value"): string {
    const arg = this.args[this.at++];
    if (arg === undefined) throw new Refusal(`${option} needs ${what}; see --help`);
    return arg;
  }

  private mode(): CommandLine["mode"] {
    if ([...this.given.keys()].some((name) => name.startsWith("help"))) return "help";
    if (this.given.has("version")) return "version";
    const [mode, second] = MODES.filter((name) => this.given.has(name));
    if (mode === undefined)
      throw new Refusal("say what to do with one of -c, -u, -t, -x, -d, --validate and --repair; see --help");
    if (second !== undefined) throw new Refusal(`--${mode} and --${second} cannot be given together`);
    return mode;
  }
}

function refuseIfLacking(option: string): void {
  const reason = REFUSED.get(option);
  if (reason !== undefined) throw new Refusal(`${option} is not supported: ${reason}`);
}
