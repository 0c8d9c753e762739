import { plainText, type Terminal } from './terminal.js';

const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line that is rewritten in place. It stays away from quick runs and from logs. */
export class Progress {
  private next = performance.now() + QUIET_MILLISECONDS;
  private visible = false;

  constructor(private readonly terminal: Terminal) {}

  show(message: string): void {
    if (!this.terminal.stderr.isTTY || performance.now() < this.next) return;
    this.next = performance.now() + REDRAW_MILLISECONDS;
    this.visible = true;
    this.terminal.stderr.write(`${CLEAR_LINE}${plainText(message)}…`);
  }

  clear(): void {
    if (this.visible) this.terminal.stderr.write(CLEAR_LINE);
    this.visible = false;
  }

  /** Shows what `work` reports, and wipes it however the work ends. */
  async during<T>(work: (show: (message: string) => void) => Promise<T>): Promise<T> {
    try {
      return await work((message) => this.show(message));
    } finally {
      this.clear();
    }
  }
}
