// What the kernel runs on as plain JavaScript. For WebAssembly, the build puts machine.assemblyscript in its place.

/** A signed 32-bit integer. Arithmetic on it must never overflow, because only WebAssembly would wrap around. */
export type Int = number;

/** What the kernel asks of the program around it. Each function for a damaged class throws. */
export interface Host {
  refuse(message: string, detail: Int, isOfLength: boolean): never;
  refuseTag(index: Int, tag: Int, major: Int): never;
  /** Makes the memory at least this large, and gives its size. */
  grow(size: Int): Int;
  /** Counts steps of work against the limits of the input. */
  charge(steps: Int): void;
}

let host: Host;
let view: DataView;
let bytes: Uint8Array;

export function attach(to: Host, memory: ArrayBuffer): void {
  host = to;
  view = new DataView(memory);
  bytes = new Uint8Array(memory);
}

/** Throws a format error. In the message, `#` stands for `detail`. */
export function refuse(message: string, detail: Int = 0): void {
  host.refuse(message, detail, false);
}

export function refuseTag(index: Int, tag: Int, major: Int): void {
  host.refuseTag(index, tag, major);
}

/** The same for a count or a length that does not fit its bytes. */
export function refuseLength(message: string): void {
  host.refuse(message, 0, true);
}

export function grow(size: Int): Int {
  return host.grow(size);
}

export function charge(steps: Int): void {
  host.charge(steps);
}

// These read big-endian numbers, as a class file has them.

export function u1(at: Int): Int {
  return view.getUint8(at);
}

export function u2(at: Int): Int {
  return view.getUint16(at);
}

export function s4(at: Int): Int {
  return view.getInt32(at);
}

// These read and write the kernel's own words, which are little-endian.

export function get(at: Int): Int {
  return view.getInt32(at, true);
}

export function set(at: Int, value: Int): void {
  view.setInt32(at, value, true);
}

export function zero(at: Int, size: Int): void {
  bytes.fill(0, at, at + size);
}

export function copy(to: Int, from: Int, size: Int): void {
  bytes.copyWithin(to, from, from + size);
}

/** This is the only multiplication that may wrap around. */
export function multiply(a: Int, b: Int): Int {
  return Math.imul(a, b);
}
