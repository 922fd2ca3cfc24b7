/** The format cannot hold a class as it is, so the class passes through as a plain file. The message says why. */
export class Unpackable extends Error {}

export function malformed(what: string): Unpackable {
  return new Unpackable(`${what} is malformed`);
}
