import type { StoredFile } from "./archive.js";

export type Content = Uint8Array | StoredFile;

/** Hashes go by their names in Java, such as `SHA-256`. */
export type Scheme =
  | { readonly kind: "RSA"; readonly hash: string; readonly hashOid: string }
  | { readonly kind: "RSASSA-PSS"; readonly hash: string; readonly saltLength: number }
  | { readonly kind: "DSA" | "EC"; readonly hash: string }
  | { readonly kind: "Ed25519" | "Ed448" };

export interface PublicKey {
  /** The size of an RSA or DSA key. */
  readonly bits: number | undefined;
  /** The curve of an EC key, as OpenSSL names it. */
  readonly curve: string | undefined;
  /** `undefined` when the platform cannot do the arithmetic. */
  verifies(scheme: Scheme, data: Uint8Array, signature: Uint8Array): boolean | undefined;
}

export interface Cryptography {
  /** In Base64; `undefined` for an algorithm that the platform lacks. */
  digest(algorithm: string, content: Content): string | undefined;
  /** From a DER SubjectPublicKeyInfo; `undefined` for a key that the platform cannot use. */
  publicKey(keyInfo: Uint8Array): PublicKey | undefined;
}
