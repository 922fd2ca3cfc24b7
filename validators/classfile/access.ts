// Access flags of classes, fields and methods (JVMS 4.1, 4.5, 4.6).

export const PUBLIC = 0x1;
export const PRIVATE = 0x2;
export const PROTECTED = 0x4;
export const STATIC = 0x8;
export const FINAL = 0x10;
export const SYNCHRONIZED = 0x20;
export const BRIDGE = 0x40;
export const VARARGS = 0x80;
export const NATIVE = 0x100;
export const INTERFACE = 0x200;
export const ABSTRACT = 0x400;
export const SYNTHETIC = 0x1000;
export const ANNOTATION = 0x2000;
export const ENUM = 0x4000;
