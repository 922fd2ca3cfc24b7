/** The top bits of a Unix mode. */
export const FileType = {
  MASK: 0o170000,
  REGULAR: 0o100000,
  DIRECTORY: 0o040000,
  SYMBOLIC_LINK: 0o120000,
} as const;
