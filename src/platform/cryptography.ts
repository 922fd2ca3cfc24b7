import type { Cryptography } from "../../validators/signatures/cryptography.js";

export function nodeCryptography(): Cryptography {
  return { digest: () => undefined };
}
