import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatLots } from "../../figures/decimal";
import { stepsOf } from "../../figures/depth-curve";
import { ladderOf } from "../../figures/ladder";
import { ownLevels } from "../../figures/own-levels";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Empty, Panel } from "../../parts/panel";
import { useFeed } from "../../parts/use-feed";
import { useImplied } from "../../parts/use-implied";
import { useSymbol } from "../../parts/use-symbol";
import type { Book } from "../../wire/objects";
import { DepthCurves, type Point } from "./depth-curves";
import "./chart.css";

export function DepthChart() {
  const symbol = useSymbol().value;
  if (symbol) return <DepthOf key={symbol} symbol={symbol} />;
  return (
    <Panel name="depth-chart" title={t("Depth chart")}>
      <Empty title={t("No book yet")}>
        {t("Bids and offers show here once the session starts.")}
      </Empty>
    </Panel>
  );
}

function DepthOf({ symbol }: { symbol: string }) {
  const { blotter, account } = useDesk();
  const { data: book, fresh } = useFeed<Book>(`book:${symbol}`);
  const orders = blotter.working.value.filter((order) => order.account === account.value);
  const own = ownLevels(orders, symbol).filter(({ kind }) => kind === "order");
  const pointsOf = (side: Point["side"]): Point[] => {
    const unpriced = side === "buy" ? book?.unpriced_bids : book?.unpriced_asks;
    return stepsOf(ladderOf(book, side === "buy" ? "bid" : "ask"), unpriced?.quantity).map(
      (step) => {
        const mine = own.find((level) => level.side === side && level.price === step.price);
        return { ...step, side, mine: mine?.quantity ?? 0 };
      },
    );
  };
  const [bids, offers] = [pointsOf("buy"), pointsOf("sell")];
  const title = <b class="chart-symbol">{symbol}</b>;
  return (
    <Panel name="depth-chart" title={t("Depth chart")} fresh={fresh} tools={title}>
      {bids.length + offers.length > 0 ? (
        <Drawing {...{ symbol, bids, offers }} />
      ) : (
        book && (
          <Empty title={t("No bids or offers in %(symbol)s", { symbol })}>
            {t("Place a limit order, and it shows here.")}
          </Empty>
        )
      )}
    </Panel>
  );
}

function Drawing({ symbol, bids, offers }: { symbol: string; bids: Point[]; offers: Point[] }) {
  const area = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [chosen, setChosen] = useState<Point | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry) setSize({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);

  const points = [...bids.toReversed(), ...offers];
  const pointed = points.find(({ side, price }) => side === chosen?.side && price === chosen.price);
  const press = (event: KeyboardEvent) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    event.stopPropagation();
    const index = pointed ? points.indexOf(pointed) + by : bids.length + Math.min(by, 0);
    setChosen(points[index] ?? pointed ?? null);
  };
  return (
    <>
      <Reading {...{ symbol, bids, offers, pointed }} />
      <div class="chart-area">
        <div
          ref={area}
          class="chart-canvas"
          role="application"
          aria-label={t("Bids and offers, added up. Left and right read each price.")}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that it names
          tabIndex={0}
          data-entry
          onKeyDown={press}
          onBlur={() => setChosen(null)}
        >
          {size.width > 0 && (
            <DepthCurves {...{ ...size, bids, offers, pointed }} onPoint={setChosen} />
          )}
        </div>
      </div>
    </>
  );
}

interface ReadingProps {
  symbol: string;
  bids: Point[];
  offers: Point[];
  pointed: Point | undefined;
}

/** The price under the pointer, or else each side's whole. */
function Reading({ symbol, bids, offers, pointed }: ReadingProps) {
  const { word } = useImplied(symbol);
  const [bid, offer] = [bids.at(-1), offers.at(-1)];
  const implied = (point?: Point) => (point ? point.total - point.real : 0);
  const mine = [...bids, ...offers].reduce((lots, point) => lots + point.mine, 0);
  const figures: [name: string, value: string | number, look?: string][] = pointed
    ? [
        [pointed.side === "buy" ? t("Bid") : t("Offer"), pointed.price, pointed.side],
        [t("Here"), pointed.quantity + pointed.implied],
        [t("Here or better"), pointed.total],
        [word, implied(pointed), "depth-implied"],
        [t("Mine"), pointed.mine, "depth-mine"],
      ]
    : [
        [t("Bids"), bid?.total ?? 0, "buy"],
        [t("Offers"), offer?.total ?? 0, "sell"],
        [word, implied(bid) + implied(offer), "depth-implied"],
        [t("Mine in view"), mine, "depth-mine"],
      ];
  return (
    <div
      class="chart-legend"
      role="status"
      aria-label={t("Quantities")}
      aria-live={pointed ? "polite" : "off"}
    >
      {figures.map(([name, value, look]) => (
        <span key={name} class={look}>
          {name} <b>{typeof value === "number" ? formatLots(value) : value}</b>{" "}
        </span>
      ))}
    </div>
  );
}
