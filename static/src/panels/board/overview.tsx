import { formatLots } from "../../figures/decimal";
import { hourAndMinute } from "../../figures/time";
import { t } from "../../language";
import { Change } from "../../parts/change";
import { useDesk } from "../../parts/desk-context";
import { Figure } from "../../parts/figure";
import { Panel } from "../../parts/panel";
import { PhaseBadge } from "../../parts/phase-badge";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";
import { noticeKey, noticeTitle } from "../../state/notices";
import type { Index, Overview, StockQuote } from "../../wire/objects";

const FALLS = ["−10%", "−15%", "−20%"];
const STOPPED_COLUMNS: Column[] = [[t("Halts"), "text"], [t("Phase"), "text"], [t("Until")]];

export function MarketOverview() {
  const { notices, stocks } = useDesk();
  const overview = notices.overview.data.value;
  const hasStocks = stocks.names.value.length > 0;
  const tools = overview && (
    <>
      {overview.index ? (
        <IndexLine index={overview.index} />
      ) : (
        <span class="muted">{t("No index")}</span>
      )}
      {hasStocks && (
        <span class="panel-note breadth">
          <b class="up">{overview.advancing}</b> {t("up")} <b class="down">{overview.declining}</b>{" "}
          {t("down")} <b>{overview.unchanged}</b> {t("unchanged")}
        </span>
      )}
    </>
  );
  return (
    <Panel name="overview" title={t("Overview")} fresh={notices.overview.fresh.value} tools={tools}>
      {overview?.index && <Breaker index={overview.index} />}
      {overview && (
        <div class="overview">
          {hasStocks && (
            <>
              <Leaders title={t("Gainers")} stocks={overview.gainers} />
              <Leaders title={t("Losers")} stocks={overview.losers} />
              <Leaders title={t("Most active")} stocks={overview.most_active} byVolume />
            </>
          )}
          <Stopped overview={overview} />
          <NoticeList overview={overview} />
        </div>
      )}
    </Panel>
  );
}

function IndexLine({ index }: { index: Index }) {
  return (
    <span class="index">
      <span class="muted from-s">{index.name}</span>
      <b>
        <Figure value={index.value} calm />
      </b>
      <Change change={index.change} />
      <span class="from-s">
        <Change change={index.change} percent={index.change_percent} />
      </span>
    </span>
  );
}

function Breaker({ index }: { index: Index }) {
  return (
    <p class="breaker">
      <span>{t("Circuit breaker")}</span>{" "}
      {index.levels.map((level, at) => (
        <span key={level} class={at < index.levels_used ? "down" : ""}>
          {FALLS[at]} <b>{level}</b> {at < index.levels_used && `${t("fired")} `}
        </span>
      ))}
      {index.stopped_until && (
        <span class="tag">
          {t("Stopped until %(time)s", { time: hourAndMinute(index.stopped_until) })}
        </span>
      )}
      <span class="panel-note from-m">
        {t("Previous close %(value)s", { value: index.previous })}
      </span>
    </p>
  );
}

function Leaders(props: { title: string; stocks: StockQuote[]; byVolume?: boolean }) {
  const { title, stocks, byVolume } = props;
  const columns: Column[] = [
    [title, "text leader"],
    [t("Last")],
    [byVolume ? t("Volume") : t("Change")],
  ];
  const empty = stocks.length === 0 && <p class="empty">{t("None yet")}</p>;
  return (
    <Table label={title} class="fixed" columns={columns} empty={empty}>
      {stocks.map((stock) => (
        <tr key={stock.symbol}>
          <th scope="row" class="text words">
            <SymbolButton symbol={stock.symbol} title={stock.name} />
          </th>
          <td>
            <Figure value={stock.last} />
          </td>
          <td>
            {byVolume ? (
              <Figure value={formatLots(stock.volume)} />
            ) : (
              <Change change={stock.change} percent={stock.change_percent} />
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}

function Stopped({ overview: { stopped, stopped_count: count } }: { overview: Overview }) {
  const more = count - stopped.length;
  const under = (count === 0 || more > 0) && (
    <p class="empty">
      {more ? t("And %(count)s more", { count: formatLots(more) }) : t("Nothing is halted")}
    </p>
  );
  return (
    <Table label={t("Halts")} columns={STOPPED_COLUMNS} empty={under}>
      {stopped.map(({ symbol, phase, until }) => (
        <tr key={symbol}>
          <th scope="row" class="text">
            <SymbolButton symbol={symbol} />
          </th>
          <td class="text">
            <PhaseBadge phase={phase} />
          </td>
          <td>{until ? hourAndMinute(until) : t("Further notice")}</td>
        </tr>
      ))}
    </Table>
  );
}

function NoticeList({ overview: { notices } }: { overview: Overview }) {
  const empty = notices.length === 0 && <p class="empty">{t("No notices today")}</p>;
  return (
    <Table
      label={t("Notices")}
      class="notices"
      columns={[[t("Notices"), "text"], [t("Time")]]}
      empty={empty}
    >
      {notices.toReversed().map((notice) => (
        <tr key={noticeKey(notice)}>
          <td class="text muted">
            <b>{noticeTitle(notice)}.</b> {notice.text}
          </td>
          <td class="faint">{hourAndMinute(notice.time)}</td>
        </tr>
      ))}
    </Table>
  );
}
