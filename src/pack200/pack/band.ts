import type { BandSpec } from "../format/bands.js";
import type { Part } from "../format/constants.js";

/** A band that is being filled. Its constants get their numbers only when the segment is complete. */
export class OutputBand {
  static readonly open = (spec: BandSpec): OutputBand => new OutputBand(spec);

  readonly values: (Part | null)[] = [];

  constructor(readonly spec: BandSpec) {}

  add(value: Part | null): void {
    this.values.push(value);
  }
}
