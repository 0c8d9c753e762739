import { CLEAR_LINE, plainText, type Terminal } from './terminal.js';

const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 100;

/** One line that is rewritten in place. It stays away from quick runs and from logs. */
export class Progress {
  private next = performance.now() + QUIET_MILLISECONDS;
  private visible = false;

  constructor(private readonly terminal: Terminal) {}

  show(message: string): void {
    if (performance.now() >= this.next) this.showNow(message);
  }

  clear(): void {
    if (this.visible) this.terminal.stderr.write(CLEAR_LINE);
    this.visible = false;
  }

  /**
   * Shows what `work` reports, and wipes it however the work ends. `opening` shows at once, for work that cannot
   * report.
   */
  async during<T>(work: (show: (message: string) => void) => T | Promise<T>, opening?: string): Promise<T> {
    try {
      if (opening) this.showNow(opening);
      return await work((message) => this.show(message));
    } finally {
      this.clear();
    }
  }

  /** For a step that may take long without another word. */
  showNow(message: string): void {
    if (!this.terminal.stderr.isTTY) return;
    this.next = performance.now() + REDRAW_MILLISECONDS;
    this.visible = true;
    this.terminal.stderr.write(`${CLEAR_LINE}${plainText(message)}…`);
  }
}
