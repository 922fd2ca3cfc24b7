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

// Lists, of three words each: where the items lie, their number, and the bytes that there is room for.

/** The answer to the last call. */
export const RESULT = 48;
export const CLASS_BYTES = 60;
/** A text that the host hands in. */
export const TEXT = 72;
export const POOL_INDEX = 84;
export const METHODS = 96;
export const SCRATCH = 108;
export const QUEUE = 120;
export const FRAMES = 132;
export const FRAME_SLOTS = 144;
export const STACK = 156;
export const LOCALS = 168;
