// The fixed addresses. All that outlasts a call is reached from them, so that each jar has its own. They end below 256.

export const HEAP_TOP = 8;
export const HEAP_END = 12;
export const HASH_SEED = 16;
export const HASH_FACTOR = 20;
export const SYMBOL_TABLE = 24;
export const SYMBOL_MASK = 28;
export const SYMBOL_COUNT = 32;
export const LAST_SERIAL = 36;
/** Two words. */
export const PAIR = 40;
export const REFERRER = 48;

// Lists, of three words each: where the items lie, their number, and the bytes that there is room for.

/** The answer to the last call. */
export const RESULT = 52;
export const CLASS_BYTES = 64;
/** A text that the host hands in. */
export const TEXT = 76;
export const POOL_INDEX = 88;
export const METHODS = 100;
/** These two hold nothing from one call to the next, so each call may give them a name and a use of its own. */
export const SCRATCH = 112;
export const QUEUE = 124;
export const FRAMES = 136;
export const FRAME_SLOTS = 148;
export const STACK = 160;
export const LOCALS = 172;
/** Those of the class named by REFERRER. They stay while other classes are loaded. */
export const REFERENCES = 184;
export const BOOTSTRAPS = 196;
