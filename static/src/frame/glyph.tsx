/** The workspace's own icons. */

const PATHS = {
  desk: "M2 9.5l1.8-6h8.4l1.8 6v3.5H2zM2 9.5h3.5l1 1.5h3l1-1.5H14",
  pin: "M6 2.5h4M6.7 2.5v4L4.5 9.5h7L9.3 6.5v-4M8 9.5v4",
  more: "M8 3.4v.6M8 7.7v.6M8 12v.6",
  restore: "M6.5 2.5v4h-4M9.5 2.5v4h4M6.5 13.5v-4h-4M9.5 13.5v-4h4",
  layout: "M2 3h12v10H2zM9.5 3v10M2 8.5h7.5",
  add: "M8 3v10M3 8h10",
  check: "M3.5 8.5l3 3 6-7",
  up: "M4 10l4-4 4 4",
  down: "M4 6l4 4 4-4",
  remove: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  commands: "M2 3h12v10H2zM4.5 6.5 6.5 8l-2 1.5M8.5 10h3",
  keys: "M1.5 4h13v8h-13zM4 6.7h.1M6.6 6.7h.1M9.3 6.7h.1M12 6.7h.1M5 9.6h6",
  book: "M8 4.3C6.5 3.2 4.5 3 2 3v9.3c2.5 0 4.5.2 6 1.2 1.5-1 3.5-1.2 6-1.2V3c-2.5 0-4.5.2-6 1.3zM8 4.3v9.2",
  Lesson: "M8 3 1.5 6.3 8 9.5l6.5-3.2zM4 8v3.2c2.4 2 5.6 2 8 0V8",
  Market: "M2.5 4h11M2.5 8h11M2.5 12h11",
  Ladder: "M5 2v12M11 2v12M5 4.5h6M5 8h6M5 11.5h6",
  Chart: "M2 12l4-5 3 3 5-6",
  Ticket: "M3 2.5h10v11H3zM8 5.5v5M5.5 8h5",
  Orders: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM8 5v3l2 1.5",
  Positions: "M2 5h12v8H2zM6 5V3h4v2M2 9h12",
  Trades: "M3 5.5h10l-2.5-2.5M13 10.5H3L5.5 13",
};

type Name = keyof typeof PATHS;

export function Glyph({ name }: { name: Name }) {
  return (
    <svg class="icon" data-glyph={name} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  glyph: Name;
  label: string;
  pressed?: boolean;
  /** -1 in a table, where the arrow keys reach it. */
  tabIndex?: number;
  onClick(button: HTMLElement): void;
}

export function GlyphButton({ glyph, label, pressed, tabIndex, onClick }: Props) {
  return (
    <button
      type="button"
      class="glyph-button"
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      tabIndex={tabIndex}
      onClick={(event) => onClick(event.currentTarget)}
    >
      <Glyph name={glyph} />
    </button>
  );
}
