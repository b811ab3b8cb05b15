/** The one way to say no to a request: a stable code, and a sentence that names the cause. */

/** Each code with its HTTP status. */
export const REFUSALS = {
  "invalid-request": 400,
  "malformed-json": 400,
  unauthorized: 401,
  forbidden: 403,
  "route-not-found": 404,
  "workspace-not-found": 404,
  "environment-not-found": 404,
  "version-not-found": 404,
  "project-not-found": 404,
  "document-not-found": 404,
  "assembly-not-found": 404,
  "symbol-not-found": 404,
  "read-only": 403,
  "request-timeout": 408,
  "already-exists": 409,
  "stale-version": 409,
  "rename-conflicts": 409,
  "merge-conflicts": 409,
  "version-expired": 410,
  "limit-exceeded": 413,
  "unsupported-media-type": 415,
  "invalid-range": 422,
  "overlapping-edits": 422,
  "text-not-found": 422,
  "ambiguous-text": 422,
  "ambiguous-symbol": 422,
  "invalid-patch": 422,
  "invalid-project": 422,
  "project-cycle": 422,
  "invalid-assembly": 422,
  "invalid-zip": 422,
  "idempotency-key-reused": 422,
  "cannot-rename": 422,
  "action-not-applicable": 422,
  "build-failed": 422,
  "too-complex": 422,
  "rate-limited": 429,
  "headers-too-large": 431,
  cancelled: 499,
  "internal-error": 500,
  "sdk-missing": 501,
  "code-not-allowed": 501,
  unavailable: 503,
  "deadline-exceeded": 504,
  "storage-full": 507,
} as const;

export type RefusalCode = keyof typeof REFUSALS;

export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    detail: string,
    /** More members for the problem document, such as `version` or `limit`. */
    readonly facts: Readonly<Record<string, unknown>> = {},
    options?: ErrorOptions,
  ) {
    super(detail, options);
  }

  get status(): number {
    return REFUSALS[this.code];
  }
}
