import { formatLots } from "../../figures/decimal";
import { hourAndMinute } from "../../figures/time";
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
const STOPPED_COLUMNS: Column[] = [["Halts", "text"], ["Phase", "text"], ["Until"]];

export function MarketOverview() {
  const { notices, stocks } = useDesk();
  const overview = notices.overview.data.value;
  const hasStocks = stocks.names.value.length > 0;
  const tools = overview && (
    <>
      {overview.index ? <IndexLine index={overview.index} /> : <span class="muted">No index</span>}
      {hasStocks && (
        <span class="panel-note breadth">
          <b class="up">{overview.advancing}</b> up <b class="down">{overview.declining}</b> down{" "}
          <b>{overview.unchanged}</b> unchanged
        </span>
      )}
    </>
  );
  return (
    <Panel name="overview" title="Overview" fresh={notices.overview.fresh.value} tools={tools}>
      {overview?.index && <Breaker index={overview.index} />}
      {overview && (
        <div class="overview">
          {hasStocks && (
            <>
              <Leaders title="Gainers" stocks={overview.gainers} />
              <Leaders title="Losers" stocks={overview.losers} />
              <Leaders title="Most active" stocks={overview.most_active} byVolume />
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
      <span>Circuit breaker</span>{" "}
      {index.levels.map((level, at) => (
        <span key={level} class={at < index.levels_used ? "down" : ""}>
          {FALLS[at]} <b>{level}</b> {at < index.levels_used && "fired "}
        </span>
      ))}
      {index.stopped_until && (
        <span class="tag">Stopped until {hourAndMinute(index.stopped_until)}</span>
      )}
      <span class="panel-note from-m">Previous close {index.previous}</span>
    </p>
  );
}

function Leaders(props: { title: string; stocks: StockQuote[]; byVolume?: boolean }) {
  const { title, stocks, byVolume } = props;
  const columns: Column[] = [[title, "text leader"], ["Last"], [byVolume ? "Volume" : "Change"]];
  const empty = stocks.length === 0 && <p class="empty">None yet</p>;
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
    <p class="empty">{more ? `And ${formatLots(more)} more` : "Nothing is halted"}</p>
  );
  return (
    <Table label="Halts" columns={STOPPED_COLUMNS} empty={under}>
      {stopped.map(({ symbol, phase, until }) => (
        <tr key={symbol}>
          <th scope="row" class="text">
            <SymbolButton symbol={symbol} />
          </th>
          <td class="text">
            <PhaseBadge phase={phase} />
          </td>
          <td>{until ? hourAndMinute(until) : "Further notice"}</td>
        </tr>
      ))}
    </Table>
  );
}

function NoticeList({ overview: { notices } }: { overview: Overview }) {
  const empty = notices.length === 0 && <p class="empty">No notices today</p>;
  return (
    <Table label="Notices" class="notices" columns={[["Notices", "text"], ["Time"]]} empty={empty}>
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
