/** The paths of documents. */

const isCleanSegment = (segment: string) => segment !== "" && segment !== "." && segment !== "..";
const UNFIT_CHARACTER = /[\\\p{Cc}\p{Cs}]/u;
const DRIVE = /^[a-z]:/i;

export const LONGEST_PATH = 800;

/** Relative, separated by `/`, with no `.` or `..` segment and no control character. */
export function isCleanPath(path: string): boolean {
  return path.length <= LONGEST_PATH && path.split("/").every(isCleanSegment) && !UNFIT_CHARACTER.test(path) && !DRIVE.test(path);
}
