/** A panel of rows that can be sorted, filtered and exported, however many there are. */

import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import type { PanelName } from "../frame/navigation";
import { t } from "../language";
import type { Shape } from "../state/arranged";
import { csvOf } from "../state/csv";
import { Listing, type Past } from "../state/listing";
import { lens } from "../wire/lens";
import { useDesk } from "./desk-context";
import { Empty, Panel } from "./panel";
import { type Column, Table } from "./table";
import { useWindow } from "./use-window";
import "../styles/terminal/blotter.css";

export function useListing<Row>(shape: Shape<Row>, past?: Past<Row>): Listing<Row> {
  const listing = useMemo(() => new Listing(shape, past), [shape, past]);
  useEffect(() => () => listing.release(), [listing, lens.jumps.value]);
  return listing;
}

interface Props<Row, Line> {
  name: PanelName;
  title: string;
  /** The table's name. */
  label: string;
  fresh: boolean;
  tools?: ComponentChildren;
  listing: Listing<Row>;
  /** What the listing shows, and the lines of the table that those make. */
  rows: Row[];
  lines: Line[];
  /** Names whatever else chooses the rows. The table goes back to its top when this changes. */
  view?: string;
  columns: (Column | false)[];
  footer?: ComponentChildren;
  empty: ComponentChildren;
  onHover?(over: boolean): void;
  children(line: Line): ComponentChildren;
}

export function BlotterPanel<Row, Line>(props: Props<Row, Line>) {
  const { name, title, listing, lines } = props;
  const [open, setOpen] = useState(false);
  const [hovered, setHovered] = useState(false);
  const [sort, filter] = [listing.sort.value, listing.filter.value];
  const hover = (over: boolean) => {
    setHovered(over);
    props.onHover?.(over);
  };
  const show = (shown: boolean) => {
    setOpen(shown);
    if (!shown) listing.filter.value = "";
  };
  const tools = (
    <>
      {props.tools}
      <button
        type="button"
        class="icon-button blotter-toggle"
        aria-label={t("Filter and export")}
        title={t("Filter and export")}
        aria-pressed={open}
        onClick={() => show(!open)}
      >
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
          <path d="M2.5 3.5h11L9.5 8.5v4l-3-1.5V8.5z" />
        </svg>
      </button>
    </>
  );
  const nothing = (
    <Empty title={t("Nothing matches")}>{t("Each word of the filter must be in the row.")}</Empty>
  );
  const partial = (sort && listing.more) || listing.hasHistory || listing.failure.value !== null;
  return (
    <Panel name={name} title={title} fresh={props.fresh} tools={tools} onHover={hover}>
      <Rows
        {...props}
        held={hovered}
        view={JSON.stringify([props.view, sort, filter])}
        empty={lines.length === 0 && (filter.trim() && listing.size ? nothing : props.empty)}
      />
      {(open || partial || filter) && <Bar {...props} open={open} onClose={() => show(false)} />}
    </Panel>
  );
}

/** Apart from the panel, so that scrolling draws nothing else. */
function Rows<Row, Line>(props: Props<Row, Line> & { held: boolean; view: string }) {
  const { listing, lines, label, columns, footer, empty } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const drawn = useWindow(scroller, lines, props.held, props.view);
  const usual = !listing.sort.value && !listing.filter.value;
  const atEnd = usual && !!drawn && drawn.first > 0 && drawn.end === drawn.total;
  useEffect(() => {
    if (atEnd && !listing.loading.peek()) listing.load(1);
  }, [atEnd, listing]);
  const sorting = { sort: listing.sort.value, onSort: (field: string) => listing.sortBy(field) };
  return (
    <Table
      class="blotter"
      scrollRef={scroller}
      {...{ label, columns, footer, empty, drawn, sorting }}
    >
      {(drawn ? lines.slice(drawn.first, drawn.end) : lines).map((line) => props.children(line))}
    </Table>
  );
}

function Bar<Row, Line>(props: Props<Row, Line> & { open: boolean; onClose(): void }) {
  const { listing, rows, name, open } = props;
  const { session } = useDesk();
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (open && input.current?.focus()), [open]);
  const [exporting, setExporting] = useState(false);
  const latest = useRef(rows);
  latest.current = rows;
  const save = async () => {
    if (exporting) return;
    setExporting(true);
    if (await listing.load()) {
      await new Promise((drawn) => setTimeout(drawn)); // by when `latest` has the last page
      const parts = await csvOf(listing.shape.fields, latest.current);
      download(`${session.peek()?.slug}-${name}.csv`, parts);
    }
    setExporting(false);
  };
  const leave = (event: KeyboardEvent) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    input.current?.closest("section")?.querySelector<HTMLElement>("[data-entry]")?.focus();
    props.onClose();
  };
  const loading = listing.loading.value;
  const canLoad = listing.more && !listing.full && !loading;
  return (
    <div class="blotter-bar">
      <input
        ref={input}
        type="search"
        maxLength={100}
        aria-label={t("Filter: %(table)s", { table: props.label })}
        placeholder={t("Filter")}
        value={listing.filter.value}
        onInput={(event) => {
          listing.filter.value = event.currentTarget.value;
        }}
        onKeyDown={leave}
      />
      <span class="blotter-count">{countOf(listing, rows.length)}</span>
      {(canLoad || loading || listing.hasHistory) && (
        <button
          type="button"
          class="quiet"
          onClick={() => (canLoad ? listing.load() : listing.release())}
        >
          {canLoad ? t("Load all") : t("Latest only")}
        </button>
      )}
      <button
        type="button"
        class="quiet"
        aria-label={t("Export CSV")}
        title={t("Export CSV")}
        aria-disabled={exporting}
        onClick={save}
      >
        {t("CSV")}
      </button>
      {listing.failure.value !== null && (
        <p role="alert">
          {t("Earlier rows were not loaded. %(reason)s", { reason: listing.failure.value })}
        </p>
      )}
    </div>
  );
}

function countOf<Row>(listing: Listing<Row>, count: number): string {
  const values = { shown: formatLots(count), all: formatLots(listing.size) };
  if (listing.loading.value) return t("Loading… %(all)s", values);
  if (listing.more) return t("%(shown)s of %(all)s+", values);
  return t("%(shown)s of %(all)s", values);
}

function download(name: string, parts: string[]): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type: "text/csv" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
