import { basename } from 'node:path';

const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A file's name or tags must not reach the terminal as its control codes. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

/** One line on standard error that follows the work. In a pipe, only what is said is written. */
export class Progress {
  private readonly shares = new Map<string, number>();
  private doneCount = 0;
  private drawnAtMs = 0;

  constructor(private readonly fileCount: number) {}

  /** `share` is NaN for a file whose length is not known. */
  show(path: string, share: number): void {
    this.shares.set(path, share);
    if (!process.stderr.isTTY || Date.now() - this.drawnAtMs < REDRAW_MS) return;
    this.drawnAtMs = Date.now();
    const count = this.fileCount > 1 ? [`${this.doneCount} of ${this.fileCount} done`] : [];
    const files = [...this.shares].map(
      ([each, part]) =>
        `${part >= 0 ? `${Math.min(Math.floor(100 * part), 99)} %` : '…'} ${basename(each)}`,
    );
    const line = printable([...count, ...files].join('  |  '));
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** `news` is for a terminal alone. */
  finish(path: string, news?: string): void {
    this.shares.delete(path);
    this.doneCount++;
    this.clear();
    if (news && process.stderr.isTTY) console.error(printable(news));
  }

  say(text: string): void {
    this.clear();
    console.error(`outboard-wam: ${printable(text)}`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
