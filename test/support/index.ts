export * from "./class-builder.js";
export * from "./commands.js";
export * from "./jars.js";
export * from "./module-builder.js";
export * from "./zip-builder.js";
