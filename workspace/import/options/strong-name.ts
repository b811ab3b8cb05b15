/** The public half of a `.snk` file. It is all that `InternalsVisibleTo` needs, and the private half is never kept. */

const PRIVATE_KEY_BLOB = 0x07;
/** The signature and hash algorithms, RSA and SHA-1. The length of the blob follows. */
const ALGORITHMS = "0024000004800000";
/** A public key blob for RSA signatures, up to its magic word "RSA1". */
const BLOB_HEADER = "060200000024000052534131";

/** In hex. Undefined for a file that holds no key. */
export function publicKeyOf(file: Uint8Array): string | undefined {
  const bytes = Buffer.from(file);
  if (bytes.toString("hex").startsWith(ALGORITHMS)) return bytes.toString("hex", 0, 4096);
  if (bytes.length < 20 || bytes[0] !== PRIVATE_KEY_BLOB) return undefined;
  const end = 20 + bytes.readUInt16LE(12) / 8;
  const length = Buffer.alloc(4);
  length.writeUInt32LE(Math.floor(end));
  return ALGORITHMS + length.toString("hex") + BLOB_HEADER + bytes.toString("hex", 12, end);
}
