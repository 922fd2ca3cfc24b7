// An entry that is inflated on demand is mostly read again at once: for its damage and its digest, or its header and its
// members. So the last few small contents are kept here, for all zips together.

const SLOTS = 64;
const LARGEST = 1 << 16;

export const NO_TICKET = -SLOTS;

const contents = new Array<Uint8Array | undefined>(SLOTS);
let lastTicket = 0;

/** Gives a ticket for `recall`. */
export function remember(content: Uint8Array): number {
  if (content.length > LARGEST) return NO_TICKET;
  contents[++lastTicket % SLOTS] = content;
  return lastTicket;
}

/** It is `undefined` once the content has made room for others. */
export function recall(ticket: number): Uint8Array | undefined {
  return ticket > lastTicket - SLOTS ? contents[ticket % SLOTS] : undefined;
}
