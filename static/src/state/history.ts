/** The quick-entry bar's earlier lines, walked like a shell's. */

import type { Shelf } from "./shelf";

const KEPT = 50;

export class LineHistory {
  private lines: string[];
  private at: number;
  private unsent = "";

  constructor(private readonly shelf: Shelf<string>) {
    this.lines = shelf.read();
    this.at = this.lines.length;
  }

  add(line: string): void {
    this.lines = [...this.lines.filter((other) => other !== line), line].slice(-KEPT);
    this.at = this.lines.length;
    this.shelf.write(this.lines);
  }

  /** The line before (-1) or after (1). Past the newest is what was being typed. */
  walk(step: -1 | 1, typed: string): string {
    if (this.at === this.lines.length) this.unsent = typed;
    this.at = Math.max(0, Math.min(this.lines.length, this.at + step));
    return this.lines[this.at] ?? this.unsent;
  }
}
