/** How a cache has fared since the start, for the metrics. */
export class CacheCounts {
  hits = 0;
  misses = 0;
  /** What had to go for lack of room, not what was idle or deleted. */
  evictions = 0;

  noteLookup(isHit: boolean): void {
    if (isHit) this.hits++;
    else this.misses++;
  }
}
