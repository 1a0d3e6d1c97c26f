import { createHash } from "node:crypto";

const DIGEST_LENGTH = 24;

/** The digest of a file that is missing or cannot be read. */
export const ABSENT = "";

export function digest(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("base64url").slice(0, DIGEST_LENGTH);
}
