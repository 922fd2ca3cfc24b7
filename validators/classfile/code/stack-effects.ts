/**
 * For the instructions that neither make nor move a reference whose type matters: a row has the first opcode of a run,
 * and then two digits for each instruction, which are the slots that it pops and those that it pushes (JVMS 6.5).
 */
const RUNS = [
  [0x00, "00 01 01 01 01 01 01 01 01 02 02 01 01 01 02 02 01 01 01 01 02"], // nop to ldc2_w
  [0x2e, "21 22 21 22 21 21 21 21"], // iaload to saload
  [0x4f, "30 40 30 40 30 30 30 30 10 20"], // iastore to pop2
  [0x60, "21 42 21 42 21 42 21 42 21 42 21 42 21 42 21 42 21 42 21 42"], // iadd to drem
  [0x74, "11 22 11 22 21 32 21 32 21 32 21 42 21 42 21 42 00"], // ineg to iinc
  [0x85, "12 11 12 21 21 22 11 12 12 21 22 21 11 11 11 41 21 21 41 41"], // i2l to dcmpg
  [0x99, "10 10 10 10 10 10 20 20 20 20 20 20 20 20 00 01 00 10 10"], // ifeq to lookupswitch
  [0xbc, "11 11 11 10 11 11 10 10 00 00 10 10"], // newarray to ifnonnull
] as const;

export const POPS = new Uint8Array(256);
export const PUSHES = new Uint8Array(256);

for (const [first, digits] of RUNS) {
  for (let at = 0; at < digits.length; at += 3) {
    POPS[first + at / 3] = Number(digits[at]);
    PUSHES[first + at / 3] = Number(digits[at + 1]);
  }
}

/** For each instruction from `dup` to `swap`: the slots that it pops, and those that it pushes, by their former depths. */
export const SHUFFLES: readonly { readonly pops: number; readonly depths: readonly number[] }[] = [
  { pops: 1, depths: [0, 0] },
  { pops: 2, depths: [0, 1, 0] },
  { pops: 3, depths: [0, 2, 1, 0] },
  { pops: 2, depths: [1, 0, 1, 0] },
  { pops: 3, depths: [1, 0, 2, 1, 0] },
  { pops: 4, depths: [1, 0, 3, 2, 1, 0] },
  { pops: 2, depths: [0, 1] },
];
