export * from "./class-builder.js";
export * from "./commands.js";
export * from "./jars.js";
export * from "./zip-builder.js";
