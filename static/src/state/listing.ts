/** A blotter's rows: the live ones, and as much of their history as has been asked for. */

import { batch, signal } from "@preact/signals";
import { KEPT } from "./account";
import { Arranged, type Shape, type Sort } from "./arranged";

export const MOST_ROWS = 100_000;
const PAGE = 1000;

export interface Page<Row> {
  results: Row[];
  next: string | null;
}

/** Where rows that never change again are kept, beyond the last `KEPT` of each live stream. */
export interface Past<Row> {
  /** The page at a link that the last one gave, or else the newest, with this query. */
  read(next: string | null, query: string): Promise<Page<Row>>;
  streamOf(row: Row): string;
}

export class Listing<Row> {
  readonly sort = signal<Sort | null>(null);
  readonly filter = signal("");
  readonly loading = signal(false);
  readonly failure = signal<string | null>(null);
  /** How many rows it has, before the filter. */
  size = 0;
  /** Whether earlier ones may be on the server. */
  more = false;

  private readonly pages = signal(0);
  private archive: Arranged<Row> | null = null;
  private next: string | null = null;
  private ended = false;
  private run = 0;
  private shown: Row[] = [];

  constructor(
    readonly shape: Shape<Row>,
    private readonly past?: Past<Row>,
    private readonly most = MOST_ROWS,
  ) {}

  get hasHistory(): boolean {
    return this.pages.value > 0;
  }

  get full(): boolean {
    return this.size >= this.most;
  }

  /** What to show. While `held`, sorted rows whose figures move keep their places. */
  rows(live: readonly Row[], held = false): Row[] {
    const archive = this.hasHistory ? this.archive : null;
    const arranged = archive ?? new Arranged(this.shape);
    // A stream none of whose rows is known has skipped some, as when the line was down.
    const skipped = this.fillsAStream(archive ? live.filter((row) => !archive.has(row)) : live);
    if (archive && skipped) [this.next, this.ended] = [null, false];
    arranged.arrange(this.sort.value, this.filter.value);
    arranged.add(live, !!archive);
    if (archive && archive.size > this.most + PAGE) {
      archive.trim(this.most);
      this.ended = false;
    }
    [this.size, this.more] = [arranged.size, archive ? !this.ended : skipped];
    const rows = arranged.rows();
    this.shown = held && !this.past && this.sort.value ? this.inPlace(rows) : rows;
    return this.shown;
  }

  /** Rows of the history that have changed after all. */
  correct(rows: readonly Row[]): void {
    for (const row of rows) this.archive?.replace(row);
  }

  /** Ascending, descending, and then the usual order again. */
  sortBy(field: string): void {
    const now = this.sort.peek();
    this.shown = [];
    if (now?.field !== field) this.sort.value = { field, descending: false };
    else this.sort.value = now.descending ? null : { field, descending: true };
  }

  /** Loads so many earlier pages, or all that fit. False if it failed or was given up. */
  async load(pages = Number.POSITIVE_INFINITY): Promise<boolean> {
    if (!this.past || !this.more || this.full) return true;
    const run = ++this.run;
    [this.loading.value, this.failure.value] = [true, null];
    try {
      for (let left = pages; left > 0 && !this.ended && !this.full; left--) {
        const page = await this.past.read(this.next, `first=newest&limit=${PAGE}`);
        if (run !== this.run) return false;
        this.archive ??= new Arranged(this.shape);
        this.archive.add(page.results, true);
        [this.next, this.ended, this.size] = [page.next, !page.next, this.archive.size];
        this.pages.value++;
      }
      return true;
    } catch (error) {
      if (run === this.run) this.failure.value = error instanceof Error ? error.message : "";
      return false;
    } finally {
      if (run === this.run) this.loading.value = false;
    }
  }

  /** Back to the live rows alone, giving up any loading. */
  release(): void {
    this.run++;
    [this.archive, this.next, this.ended] = [null, null, false];
    batch(() => {
      [this.pages.value, this.loading.value, this.failure.value] = [0, false, null];
    });
  }

  private fillsAStream(rows: readonly Row[]): boolean {
    if (!this.past || rows.length < KEPT) return false;
    const counts = new Map<string, number>();
    for (const stream of rows.map(this.past.streamOf)) {
      counts.set(stream, (counts.get(stream) ?? 0) + 1);
    }
    return Math.max(...counts.values()) >= KEPT;
  }

  private inPlace(rows: Row[]): Row[] {
    const places = new Map(this.shown.map((row, at) => [this.shape.key(row), at]));
    const place = (row: Row) => places.get(this.shape.key(row)) ?? places.size;
    return rows.sort((a, b) => place(a) - place(b));
  }
}
