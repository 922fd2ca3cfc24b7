import type { Readers } from "./readers.js";

export const readers: Readers = {
  gzip: async () => (await import("./codecs/gzip.js")).gunzip,
  xz: async () => (await import("./codecs/xz.js")).unxz,
  bzip2: async () => (await import("./codecs/bzip2.js")).bunzip2,
  tar: async () => (await import("./tar/read.js")).tarMembers,
  ar: async () => (await import("./ar/read.js")).arMembers,
  cpio: async () => (await import("./cpio/read.js")).cpioMembers,
  "Unix dump": async () => (await import("./dump/read.js")).dumpMembers,
  Pack200: async () => (await import("./pack200.js")).searchPack200,
};
