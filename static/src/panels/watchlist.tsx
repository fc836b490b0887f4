import { useComputed } from "@preact/signals";
import { useState } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { Glyph, GlyphButton } from "../frame/glyph";
import { type Choice, openMenu } from "../frame/menu";
import { askName, askWhether } from "../frame/question";
import { t } from "../language";
import { BestCells } from "../parts/best-cells";
import { Change } from "../parts/change";
import { useDesk } from "../parts/desk-context";
import { Picker } from "../parts/fields";
import { Figure, Price } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { PhaseBadge } from "../parts/phase-badge";
import { SymbolButton } from "../parts/symbol";
import { type Column, Table } from "../parts/table";
import { useFeed } from "../parts/use-feed";
import { featureOf } from "../state/features";
import { search } from "../state/search";
import { Watchlists } from "../state/watchlists";
import type { Instrument, StockQuote } from "../wire/objects";
import "../styles/terminal/watchlist.css";

const SHOWN = 30;
const DRAGGED = "application/x-lantai-symbol";
const NO_IMPLIED = {
  implied_bid: null,
  implied_bid_quantity: 0,
  implied_ask: null,
  implied_ask_quantity: 0,
  open_interest: 0,
};
const COLUMNS: Column[] = [
  [t("Contract"), "text watched-name"],
  [t("Phase"), "text from-l"],
  [t("Bid qty"), "from-m watched-figure"],
  [t("Bid"), "watched-figure"],
  [t("Offer"), "watched-figure"],
  [t("Offer qty"), "from-m watched-figure"],
  [t("Last"), "watched-figure"],
  [t("Change"), "from-s watched-figure"],
  [t("Volume"), "from-l watched-figure"],
  [t("Edit"), "watched-edit"],
];

export function Watchlist() {
  const desk = useDesk();
  const lists = featureOf(desk, Watchlists);
  const { name, symbols } = lists.current.value;
  const [text, setText] = useState("");
  const [asked, setActive] = useState(0);
  const [problem, setProblem] = useState<string | null>(null);
  const searching = text.trim() !== "";
  const found = searching ? search(desk.catalogue.entries(), text).slice(0, SHOWN) : [];
  const active = Math.max(0, Math.min(asked, found.length - 1));
  const type = (typed: string) => {
    setText(typed);
    setActive(0);
    setProblem(null);
  };
  const add = (symbol: string) => {
    type("");
    setProblem(lists.add(symbol));
  };
  const press = (event: KeyboardEvent) => {
    const entry = found[active];
    if (event.key === "Enter" && entry) add(entry.symbol);
    else if (event.key === "ArrowDown") setActive(active + 1);
    else if (event.key === "ArrowUp") setActive(active - 1);
    else if (event.key === "Escape" && text) type("");
    else if (event.key === "Escape") (event.target as HTMLElement).blur();
    else return;
    event.preventDefault();
  };
  const tools = (
    <>
      <Picker
        label={t("List")}
        value={name}
        choices={lists.all.value.map((list) => [list.name, list.name])}
        onChange={(chosen) => lists.choose(chosen)}
      />
      <input
        type="text"
        class="watchlist-add"
        role="combobox"
        aria-label={t("Add a contract")}
        aria-expanded={found.length > 0}
        aria-controls="watchable"
        aria-activedescendant={found.length ? `watchable-${active}` : undefined}
        placeholder={t("Add a contract")}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        maxLength={80}
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={press}
      />
      <button
        type="button"
        class="quiet"
        aria-haspopup="menu"
        onClick={(event) => openMenu(event.currentTarget, t("Lists"), listChoices(lists))}
      >
        {t("Lists")}
      </button>
    </>
  );
  const empty = symbols.length === 0 && (
    <Empty title={t("Nothing in this list yet")}>
      {t("Type a symbol or a few words in Add a contract, such as gold or FKLI.")}
    </Empty>
  );
  return (
    <Panel name="watchlist" title={t("Watchlist")} fresh={desk.quotesFresh.value} tools={tools}>
      {problem && (
        <p class="watchlist-problem" role="alert">
          {problem}
        </p>
      )}
      {found.length > 0 && (
        <div id="watchable" class="scroll" role="listbox" aria-label={t("Contracts")} tabIndex={0}>
          {found.map(({ symbol, name, terms }, at) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the field above takes the keys
            <div
              key={symbol}
              id={`watchable-${at}`}
              ref={(option) => void (at === active && option?.scrollIntoView({ block: "nearest" }))}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              onClick={() => add(symbol)}
            >
              <Glyph name={symbols.includes(symbol) ? "check" : "add"} />
              <b>{symbol}</b>
              <span class="muted words">
                {terms} · {name}
              </span>
            </div>
          ))}
        </div>
      )}
      {searching && found.length === 0 && (
        <Empty title={t("Nothing listed matches every word")}>{t("Try fewer words.")}</Empty>
      )}
      {!searching && (
        <Table label={t("Watched contracts")} class="watched" columns={COLUMNS} empty={empty}>
          {symbols.map((symbol, place) => (
            <Row key={symbol} symbol={symbol} place={place} />
          ))}
        </Table>
      )}
    </Panel>
  );
}

function listChoices(lists: Watchlists): Choice[][] {
  const { name } = lists.current.peek();
  return [
    [
      {
        title: t("New list…"),
        run: () => askName(t("Name the new watchlist"), "", (given) => lists.create(given)),
      },
      {
        title: t("Rename…"),
        run: () => askName(t("Rename the watchlist"), name, (given) => lists.rename(given)),
      },
      {
        title: t("Delete…"),
        run: () => askWhether(t("Delete the watchlist %(name)s?", { name }), () => lists.delete()),
      },
    ],
  ];
}

/** A tick redraws only the figures of its own row. */
function Row({ symbol, place }: { symbol: string; place: number }) {
  const desk = useDesk();
  const { instruments, stocks, catalogue, ticket } = desk;
  const lists = featureOf(desk, Watchlists);
  const Figures = useComputed(() => {
    if (instruments.has(symbol)) return Broadcast;
    if (stocks.names.value.some((stock) => stock.symbol === symbol)) return Broadcast;
    return catalogue.entry(symbol) ? Followed : Unlisted;
  }).value;
  const edit = (glyph: "up" | "down" | "remove", label: string, act: () => void) => (
    <GlyphButton glyph={glyph} label={label} tabIndex={-1} onClick={act} />
  );
  const move = (to: number) => () => {
    const button = document.activeElement as HTMLElement | null;
    lists.move(symbol, to);
    // A row loses the focus as it is moved.
    requestAnimationFrame(() => button?.focus());
  };
  return (
    <tr
      data-chosen={ticket.symbol.value === symbol}
      draggable
      onDragStart={(event) => event.dataTransfer?.setData(DRAGGED, symbol)}
      onDragOver={(event) => event.dataTransfer?.types.includes(DRAGGED) && event.preventDefault()}
      onDrop={(event) => lists.move(event.dataTransfer?.getData(DRAGGED) ?? "", place)}
    >
      <th scope="row" class="text words">
        {Figures === Unlisted ? symbol : <SymbolButton symbol={symbol} />}
      </th>
      <Figures symbol={symbol} />
      <td>
        {edit("up", t("Move %(symbol)s up", { symbol }), move(place - 1))}
        {edit("down", t("Move %(symbol)s down", { symbol }), move(place + 1))}
        {edit("remove", t("Remove %(symbol)s", { symbol }), () => lists.remove(symbol))}
      </td>
    </tr>
  );
}

/** Every future and stock is sent anyway, so these need no subscription. */
function Broadcast({ symbol }: { symbol: string }) {
  const { instruments, stocks } = useDesk();
  return <Cells quote={instruments.get(symbol) ?? stocks.get(symbol)} />;
}

function Followed({ symbol }: { symbol: string }) {
  return <Cells quote={useFeed<Instrument>(`instrument:${symbol}`).data} />;
}

function Unlisted() {
  return <Cells quote={null} note={t("Not listed")} />;
}

function Cells({ quote, note }: { quote?: Instrument | StockQuote | null; note?: string }) {
  if (!quote) {
    return (
      <>
        {COLUMNS.slice(1, -1).map(([heading, classes], at) => (
          <td key={heading} class={`${classes} faint`}>
            {at === 2 && note}
          </td>
        ))}
      </>
    );
  }
  return (
    <>
      <td class="text from-l">
        <PhaseBadge phase={quote.phase} />
      </td>
      <BestCells top={{ ...NO_IMPLIED, ...quote }} lots="from-m" />
      <td class="strong">
        <Price symbol={quote.symbol} price={quote.last} />
      </td>
      <td class="from-s">
        <Change change={quote.change} />
      </td>
      <td class="from-l">
        <Figure value={formatLots(quote.volume)} calm />
      </td>
    </>
  );
}
