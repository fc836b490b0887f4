/** Rows in a chosen order, through a filter. New rows are fitted in without sorting the rest. */

/** One of a row's values, as it is sorted, filtered and exported. */
export interface Field<Row> {
  /** Its heading in an exported file. */
  name: string;
  of(row: Row): string | number | null | undefined;
  /** A decimal's text, which sorts and exports as a number. */
  numeric?: boolean;
}

export interface Shape<Row> {
  fields: Field<Row>[];
  key(row: Row): string | number;
  /** The usual order, lowest first, which also settles ties. `tie` settles its own. */
  rank(row: Row): number;
  tie?(row: Row): number;
}

export interface Sort {
  field: string;
  descending: boolean;
}

interface Entry<Row> {
  row: Row;
  rank: number;
  tie: number;
  value: string | number | null;
  text: string | null;
}

export class Arranged<Row> {
  private readonly known = new Map<string | number, Entry<Row>>();
  private sorted: Entry<Row>[] = [];
  private passing: Entry<Row>[] = [];
  private field: Field<Row> | undefined;
  private sign = 1;
  private words: string[] = [];

  constructor(private readonly shape: Shape<Row>) {}

  get size(): number {
    return this.known.size;
  }

  rows(): Row[] {
    return this.passing.map((entry) => entry.row);
  }

  has(row: Row): boolean {
    return this.known.has(this.shape.key(row));
  }

  /** A row that is known already stays as it is. `warm` does the filter's work in advance. */
  add(rows: readonly Row[], warm = false): void {
    const { key, rank, tie } = this.shape;
    const added: Entry<Row>[] = [];
    for (const row of rows) {
      if (this.has(row)) continue;
      const [value, text] = [this.sortValue(row), warm ? this.textOf(row) : null];
      const entry = { row, rank: rank(row), tie: tie?.(row) ?? 0, value, text };
      this.known.set(key(row), entry);
      added.push(entry);
    }
    if (added.length === 0) return;
    added.sort(this.compare);
    this.sorted = this.merged(this.sorted, added);
    this.passing = this.words.length
      ? this.merged(this.passing, added.filter(this.passes))
      : this.sorted;
  }

  /** A known row takes the place of its earlier self. */
  replace(row: Row): void {
    const entry = this.known.get(this.shape.key(row));
    if (!entry) return;
    [entry.row, entry.text] = [row, null];
    if (this.words.length) this.passing = this.sorted.filter(this.passes);
  }

  /** Every word of the filter must be somewhere in the row. */
  arrange(sort: Sort | null, filter: string): void {
    const field = this.shape.fields.find(({ name }) => name === sort?.field);
    const sign = sort?.descending ? -1 : 1;
    const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    const resorted = field !== this.field || sign !== this.sign;
    if (!resorted && `${words}` === `${this.words}`) return;
    [this.field, this.sign, this.words] = [field, sign, words];
    if (resorted) this.sortAll();
    this.passing = words.length ? this.sorted.filter(this.passes) : this.sorted;
  }

  /** Keeps only so many of the first in the usual order. */
  trim(most: number): void {
    const entries = [...this.known.values()].sort(usual);
    const gone = new Set(entries.slice(most));
    for (const { row } of gone) this.known.delete(this.shape.key(row));
    this.sorted = this.sorted.filter((entry) => !gone.has(entry));
    this.passing = this.passing.filter((entry) => !gone.has(entry));
  }

  /** From the order of arrival, whose long runs make it several times as fast. */
  private sortAll(): void {
    this.sorted = [...this.known.values()];
    for (const entry of this.sorted) entry.value = this.sortValue(entry.row);
    this.sorted.sort(this.compare);
  }

  /** A blank goes last in either direction. */
  private readonly compare = (a: Entry<Row>, b: Entry<Row>): number => {
    if (a.value === b.value) return usual(a, b);
    if (a.value === null || b.value === null) return a.value === null ? 1 : -1;
    return a.value < b.value ? -this.sign : this.sign;
  };

  private readonly passes = (entry: Entry<Row>): boolean => {
    entry.text ??= this.textOf(entry.row);
    for (const word of this.words) if (!entry.text.includes(word)) return false;
    return true;
  };

  private sortValue(row: Row): string | number | null {
    const value = this.field?.of(row) ?? null;
    return value !== null && this.field?.numeric ? Number(value) : value;
  }

  private textOf(row: Row): string {
    return this.shape.fields
      .map((field) => field.of(row))
      .join(" ")
      .toLowerCase();
  }

  private merged(old: Entry<Row>[], added: Entry<Row>[]): Entry<Row>[] {
    const parts: Entry<Row>[][] = [];
    let from = 0;
    for (const entry of added) {
      let [low, high] = [from, old.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.compare(old[middle] as Entry<Row>, entry) <= 0) low = middle + 1;
        else high = middle;
      }
      if (low > from || parts.length === 0) parts.push(old.slice(from, low));
      parts.at(-1)?.push(entry);
      from = low;
    }
    return ([] as Entry<Row>[]).concat(...parts, old.slice(from));
  }
}

function usual<Row>(a: Entry<Row>, b: Entry<Row>): number {
  return a.rank - b.rank || a.tie - b.tie;
}
