/** The package's index loads a limiter for every database. This is the one in memory alone. */

declare module "rate-limiter-flexible/lib/RateLimiterMemory" {
  export { RateLimiterMemory as default } from "rate-limiter-flexible";
}
