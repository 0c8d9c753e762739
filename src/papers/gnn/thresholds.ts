/** The threshold tᵢ of each stream of MQM or F-MQM. No point that they have yet to deliver is under their sum T. */
export class Thresholds {
  private readonly each: Float64Array;
  private total = 0;

  constructor(streams: number) {
    this.each = new Float64Array(streams);
  }

  raise(stream: number, threshold: number): void {
    this.total += threshold - this.each[stream];
    this.each[stream] = threshold;
  }

  /** Whether T is beyond `limit`. The running total drifts, so it is summed afresh before it may end a search. */
  exceed(limit: number): boolean {
    if (this.total > limit) this.total = this.each.reduce((sum, threshold) => sum + threshold);
    return this.total > limit;
  }
}
