import { printable } from "../reports/printable.js";
import { isTerminal } from "./process.js";

/** Quick work shows no progress at all. */
const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error that is redrawn in place, and only on a terminal. */
export class Progress {
  private nextDraw = Date.now() + QUIET_MILLISECONDS;
  private drawn = false;

  show(text: string): void {
    if (Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    if (!isTerminal("stderr")) return;
    const { stderr } = process;
    stderr.write(CLEAR_LINE + printable(text).slice(0, (stderr.columns || 80) - 1));
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) process.stderr.write(CLEAR_LINE);
    this.drawn = false;
  }
}
