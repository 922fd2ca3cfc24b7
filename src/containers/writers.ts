import type { ArchiveWriter } from "./new-member.js";

/** The formats that can be written, by the names that users give them. */
export const WRITERS = {
  tar: async () => (await import("./tar/write.js")).TAR,
  ar: async () => (await import("./ar/write.js")).GNU_AR,
  "ar-bsd": async () => (await import("./ar/write.js")).BSD_AR,
  cpio: async () => (await import("./cpio/write.js")).CPIO,
} satisfies Record<string, () => Promise<ArchiveWriter>>;

export type WritableFormat = keyof typeof WRITERS;

export function isWritableFormat(name: unknown): name is WritableFormat {
  return typeof name === "string" && Object.hasOwn(WRITERS, name);
}
