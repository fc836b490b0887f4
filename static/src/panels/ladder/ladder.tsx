import "./ladder.css";
import { type ReadonlySignal, useComputed } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { IconButton } from "../../parts/icon";
import { Empty, Panel } from "../../parts/panel";
import { useFeed } from "../../parts/use-feed";
import { useSymbol } from "../../parts/use-symbol";
import { chordOf } from "../../state/chords";
import type { Feed } from "../../state/feeds";
import type { Book, Instrument } from "../../wire/objects";
import { openLadders } from "./actions";
import { ActionBar, PositionBar, StatusBar } from "./bars";
import { Controls } from "./controls";
import { Grid } from "./grid";
import { LadderModel } from "./model";
import { SettingsDialog } from "./settings-dialog";
import { usePlaces } from "./use-places";

export function Ladder() {
  const symbol = useSymbol().value;
  if (symbol) return <Arriving key={symbol} symbol={symbol} />;
  return (
    <Panel name="ladder" title={t("Ladder")}>
      <Empty title={t("No prices yet")}>{t("Choose a contract once the session starts.")}</Empty>
    </Panel>
  );
}

function Arriving({ symbol }: { symbol: string }) {
  const { feeds, contracts } = useDesk();
  const stream = `instrument:${symbol}`;
  const feed = useMemo(() => feeds.watch<Instrument>(stream), [feeds, stream]);
  useLayoutEffect(() => () => feeds.release(stream), [feeds, stream]);
  // A future's prices are here before its own stream is, so its ladder is drawn at once.
  const instrument = useComputed(() => feed.data.value ?? contracts.get(symbol));
  const ticks = useComputed(() => JSON.stringify(instrument.value?.ticks)).value;
  if (ticks && !feed.gone.value) return <LadderOf key={ticks} {...{ instrument, feed }} />;
  return (
    <Panel name="ladder" title={t("Ladder")}>
      {feed.gone.value && (
        <Empty title={t("%(symbol)s is not listed", { symbol })}>
          {t("Choose another contract.")}
        </Empty>
      )}
    </Panel>
  );
}

interface Props {
  instrument: ReadonlySignal<Instrument | undefined>;
  feed: Feed<Instrument>;
}

function LadderOf({ instrument, feed }: Props) {
  const desk = useDesk();
  const model = useMemo(() => new LadderModel(desk, instrument), [desk, instrument]);
  const { symbol } = model;
  const book = useFeed<Book>(`book:${symbol}`);
  const places = usePlaces(symbol);
  const [setting, setSetting] = useState(false);
  const fresh = book.fresh && desk.blotter.fresh.value && (feed.fresh.value || !feed.data.peek());
  useLayoutEffect(() => {
    model.fresh = fresh;
    openLadders.add(model);
    return () => void openLadders.delete(model);
  }, [model, fresh]);
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    body.current?.addEventListener("mousedown", keepFocusOnGrid);
    body.current?.addEventListener("keydown", typeQuantity);
  }, []);

  const tools = (
    <div class="ladder-tools">
      <span class="panel-note" title={model.instrument.peek().name}>
        <b>{symbol}</b>
      </span>
      <button
        type="button"
        class="quiet"
        title={t("Or press Space, or double-click a price")}
        onClick={() => model.centre()}
      >
        {t("Centre")}
      </button>
      <IconButton icon="manage" label={t("Ladder settings")} onClick={() => setSetting(true)} />
    </div>
  );
  return (
    <Panel name="ladder" title={t("Ladder")} fresh={fresh} tools={tools}>
      <div class="ladder-frame">
        <div ref={body} class="ladder" data-mode={model.mode.value}>
          <PositionBar model={model} />
          <Controls model={model} />
          <Grid model={model} book={book.data} places={places} />
          <StatusBar model={model} places={places} />
          <ActionBar model={model} />
        </div>
      </div>
      {setting && <SettingsDialog symbol={symbol} close={() => setSetting(false)} />}
    </Panel>
  );
}

/** A button that kept the focus would deal again on Space, which the dealer means for Centre. */
function keepFocusOnGrid(this: HTMLElement, event: MouseEvent): void {
  if (!(event.target instanceof Element) || !event.target.closest("button")) return;
  event.preventDefault();
  this.querySelector<HTMLElement>("[role=grid]")?.focus({ preventScroll: true });
}

/** Digits on the grid go into Qty, and Enter there comes back. */
function typeQuantity(this: HTMLElement, event: KeyboardEvent): void {
  const grid = this.querySelector<HTMLElement>("[role=grid]");
  const field = this.querySelector<HTMLInputElement>(".ladder-quantity input");
  if (event.target === field && event.key === "Enter") grid?.focus({ preventScroll: true });
  if (event.target === grid && /^\d$/.test(chordOf(event) ?? "")) {
    event.stopPropagation();
    field?.focus();
  }
}
