import { printable } from "../reports/printable.js";
import { isTerminal } from "./terminal.js";

/** Quick work shows no progress at all. */
const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const GAP = "...";
const CLEAR_LINE = "\r\x1b[K";

type Screen = Pick<NodeJS.WriteStream, "write" | "columns">;

/** One line that is redrawn in place: the seconds so far, the command's task, and the step that the task is at. */
export class Progress {
  private readonly start = Date.now();
  private nextDraw = this.start + QUIET_MILLISECONDS;
  private drawn = false;
  private task = "";
  private step = "";

  /** `screen` gives nothing where there is no terminal. */
  constructor(private readonly screen: () => Screen | undefined) {}

  show(task: string): void {
    this.task = task;
    this.update("");
  }

  /** Draws the line, if it is time to. */
  update(step = this.step): void {
    this.step = step;
    const now = Date.now();
    if (now < this.nextDraw) return;
    const screen = this.screen();
    this.nextDraw = screen === undefined ? Infinity : now + REDRAW_MILLISECONDS;
    if (screen === undefined) return;
    const text = [this.task, step].filter((part) => part !== "").join("; ") || "working";
    const line = `${Math.floor((now - this.start) / 1000)} s: ${printable(text)}`;
    screen.write(CLEAR_LINE + fitted(line, (screen.columns || 80) - 1));
    this.drawn = true;
  }

  /** Keeps the line going while this thread only waits for others. */
  during<T>(work: Promise<T>): Promise<T> {
    const timer = setInterval(() => this.update(), QUIET_MILLISECONDS).unref();
    return work.finally(() => clearInterval(timer));
  }

  /** Makes room for other output. The line comes back only after a pause in that. */
  clear(): void {
    if (this.drawn) this.screen()?.write(CLEAR_LINE);
    this.drawn = false;
    this.nextDraw = Math.max(this.nextDraw, Date.now() + QUIET_MILLISECONDS);
  }
}

/** Leaves out the middle, because a long path must not hide the count that follows it. */
function fitted(line: string, width: number): string {
  if (line.length <= width) return line;
  const half = Math.max(0, width - GAP.length) / 2;
  return (line.slice(0, Math.floor(half)) + GAP + line.slice(line.length - Math.ceil(half))).slice(0, width);
}

/** A process has one terminal. Whatever writes to it clears this line first. */
export const progress = new Progress(() => (isTerminal("stderr") ? process.stderr : undefined));
