/** Counts work against the limits of an input, and throws once they are passed. */
export type Charge = (work: number) => void;

const FREE_STEPS_PER_BYTE = 64;
const STEPS_PER_CHARGE = 1 << 16;
const STEPS_PER_UNIT_OF_WORK = 4;

/** The bytes of a class, with a count of the work on them. */
export class Metered {
  private freeSteps: number;

  constructor(
    readonly bytes: Uint8Array,
    private readonly charge: Charge | undefined,
  ) {
    this.freeSteps = FREE_STEPS_PER_BYTE * bytes.length;
  }

  /**
   * A class can have one long name or table walked for each of thousands of instructions. So readers count such walks, in
   * steps of a nanosecond or two, and what goes far beyond the class's size is charged.
   */
  spend(steps: number): void {
    if ((this.freeSteps -= steps) >= 0) return;
    const owed = STEPS_PER_CHARGE - this.freeSteps;
    this.freeSteps = STEPS_PER_CHARGE;
    this.charge?.(Math.ceil(owed / STEPS_PER_UNIT_OF_WORK));
  }
}
