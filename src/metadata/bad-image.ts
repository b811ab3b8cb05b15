/** The one error of reading metadata. */

/** The bytes are not a .NET assembly, or are a damaged one. The message names the cause. */
export class BadImageError extends Error {
  override readonly name = "BadImageError";

  constructor(cause: string) {
    super(`Not a valid .NET assembly: ${cause}.`);
  }
}
