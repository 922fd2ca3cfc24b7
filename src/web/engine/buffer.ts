// The build puts this in the place of Node's global.
export { Buffer } from "buffer";
