import type { ConstantPool } from "../constant-pool.js";
import * as Tag from "../tags.js";
import type { RawConstant } from "./reader.js";

const bits = new DataView(new ArrayBuffer(8));

/** A field's constant in Java's spelling. The library gives numbers as unsigned 32-bit halves. */
export function spellConstant(pool: ConstantPool, constant: RawConstant, descriptor: string): string {
  bits.setUint32(0, constant.high_bytes ?? (typeof constant.bytes === "number" ? constant.bytes : 0));
  bits.setUint32(4, constant.low_bytes ?? 0);
  switch (constant.tag) {
    case Tag.STRING:
      return JSON.stringify(pool.text(constant.string_index ?? 0));
    case Tag.INTEGER:
      return descriptor === "Z" ? String(bits.getInt32(0) !== 0) : String(bits.getInt32(0));
    case Tag.LONG:
      return `${bits.getBigInt64(0)}L`;
    case Tag.FLOAT:
      return spellFloating(shortestFloat(bits.getFloat32(0)));
    default:
      return spellFloating(bits.getFloat64(0));
  }
}

function spellFloating(value: number): string {
  return Object.is(value, -0) ? "-0.0" : String(value).replace(/^-?\d+$/, "$&.0");
}

/** 0.1f, and not the 0.10000000149011612 that it is as a double. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}
