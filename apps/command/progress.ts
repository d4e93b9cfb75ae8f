import { basename } from 'node:path';
import { printable, say } from './terminal.ts';

const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A status line on standard error. When that is not a terminal, only the messages are written. */
export class Progress {
  private readonly fractionOfPath = new Map<string, number>();
  private doneCount = 0;
  private drawnAtMs = 0;

  constructor(private readonly fileCount: number) {}

  /** `fraction` runs from 0 to 1, and is NaN for a file whose length is not known. */
  show(path: string, fraction: number): void {
    this.fractionOfPath.set(path, fraction);
    if (!process.stderr.isTTY || Date.now() - this.drawnAtMs < REDRAW_MS) return;
    this.drawnAtMs = Date.now();
    const count = this.fileCount > 1 ? [`${this.doneCount} of ${this.fileCount} done`] : [];
    const files = [...this.fractionOfPath].map(
      ([each, done]) =>
        `${done >= 0 ? `${Math.min(Math.floor(100 * done), 99)} %` : '…'} ${basename(each)}`,
    );
    const line = printable([...count, ...files].join('  |  '));
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** `summary` is printed only on a terminal. */
  finish(path: string, summary?: string): void {
    this.fractionOfPath.delete(path);
    this.doneCount++;
    this.clear();
    if (summary && process.stderr.isTTY) console.error(printable(summary));
  }

  say(text: string): void {
    this.clear();
    say(text);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
