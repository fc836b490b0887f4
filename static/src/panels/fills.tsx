import { Fragment } from "preact";
import { formatLots } from "../figures/decimal";
import { SIDES } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { Empty, Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { When } from "../parts/when";
import { fillKey } from "../state/account";

export function Fills() {
  const { blotter } = useDesk();
  const fills = blotter.fills.value;
  const [first] = blotter.accounts.value;
  const columns: Column[] = [
    ["Time", "text"],
    ["Side", "text"],
    ["Contract", "text"],
    ["Qty"],
    ["Price"],
    ["Order", "from-s"],
    ["Role", "text from-m"],
  ];
  const empty = fills.length === 0 && (
    <Empty title="No fills yet">Buy at the offer, or sell at the bid, to trade at once.</Empty>
  );
  return (
    <Panel name="fills" title="Fills" fresh={blotter.fresh.value}>
      <Table label="Your fills" columns={columns} empty={empty}>
        {fills.map((fill) => (
          <Fragment key={fillKey(fill)}>
            <tr>
              <td class="text faint">
                <When time={fill.time} />
              </td>
              <td class={`text strong ${fill.side}`}>{SIDES[fill.side]}</td>
              <td class="text">
                {fill.symbol} {fill.account !== first && <small>{fill.account}</small>}
              </td>
              <td>{formatLots(fill.quantity)}</td>
              <td class="strong">{fill.price}</td>
              <td class="from-s muted">{fill.order_id}</td>
              <td class="text from-m muted">{fill.role}</td>
            </tr>
            {fill.legs.map((leg) => (
              <tr key={`${leg.symbol} ${leg.price}`} class="fill-leg">
                <td class="text faint">Leg</td>
                <td class={`text ${leg.side}`}>{SIDES[leg.side]}</td>
                <td class="text">{leg.symbol}</td>
                <td>{formatLots(leg.quantity)}</td>
                <td>{leg.price}</td>
                <td class="from-s" />
                <td class="from-m" />
              </tr>
            ))}
          </Fragment>
        ))}
      </Table>
    </Panel>
  );
}
