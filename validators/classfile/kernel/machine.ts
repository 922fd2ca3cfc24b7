// What the kernel runs on as plain JavaScript. For WebAssembly, the build puts machine.assemblyscript in its place.

/** A signed 32-bit integer. Arithmetic on it must never overflow, because only WebAssembly would wrap around. */
export type Int = number;

/** The owner of one jar's memory. */
export interface Host {
  readonly view: DataView;
  /** Makes the memory at least this large, and gives its new size. */
  grow(size: Int): Int;
  charge(steps: Int): void;
  refuse(message: string, detail: Int): never;
  refuseTag(index: Int, tag: Int, major: Int): never;
}

let host: Host;
let view: DataView;

/** All jars share this module, so each call is preceded by this one. */
export function attach(to: Host): void {
  host = to;
  view = to.view;
}

/** The lowest address that is free for the heap. Lower ones are those of `cells.ts`. */
export function heapStart(): Int {
  return 256;
}

export function grow(size: Int): Int {
  const grown = host.grow(size);
  view = host.view;
  return grown;
}

export function charge(steps: Int): void {
  host.charge(steps);
}

/** Throws a format error. In the message, `#` stands for `detail` as a number, and `$` for it as a symbol. */
export function refuse(message: string, detail: Int = 0): void {
  host.refuse(message, detail);
}

export function refuseTag(index: Int, tag: Int, major: Int): void {
  host.refuseTag(index, tag, major);
}

// Big-endian, as in a class file.

export function u1(at: Int): Int {
  return view.getUint8(at);
}

export function u2(at: Int): Int {
  return view.getUint16(at);
}

export function s4(at: Int): Int {
  return view.getInt32(at);
}

// Little-endian, for the kernel's own data.

export function get(at: Int): Int {
  return view.getInt32(at, true);
}

export function set(at: Int, value: Int): void {
  view.setInt32(at, value, true);
}

export function setByte(at: Int, value: Int): void {
  view.setUint8(at, value);
}

export function copy(to: Int, from: Int, length: Int): void {
  new Uint8Array(view.buffer).copyWithin(to, from, from + length);
}

export function clear(at: Int, length: Int): void {
  new Uint8Array(view.buffer).fill(0, at, at + length);
}

/** The only multiplication that may wrap around. */
export function multiply(a: Int, b: Int): Int {
  return Math.imul(a, b);
}
