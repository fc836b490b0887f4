import { formatLots } from "../figures/decimal";
import { normalBoard, oddLotBoard } from "../figures/symbols";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Segments } from "../parts/fields";

/** Between the chosen stock's two boards, and back from its buying-in board. */
export function BoardSwitch() {
  const { ticket } = useDesk();
  const symbol = ticket.symbol.value;
  const [normal, odd] = [normalBoard(symbol), oddLotBoard(symbol)];
  return (
    <Segments
      class="chips end"
      label={t("Stock's board")}
      value={symbol}
      values={[...new Set([normal, odd, symbol])]}
      names={{ [symbol]: t("Buy-in"), [normal]: t("Normal"), [odd]: t("Odd lot") }}
      onChange={(board) => ticket.choose(board)}
    />
  );
}

/** What the account holds of the chosen stock, and is offering already on either board. */
export function Holding() {
  const { ticket, blotter, account } = useDesk();
  const stock = normalBoard(ticket.symbol.value);
  const ours = (one: { account: string; symbol: string }) =>
    one.account === account.value && normalBoard(one.symbol) === stock;
  const held = blotter.positions.value.find(ours)?.quantity ?? 0;
  const offered = blotter.working.value
    .filter((order) => ours(order) && order.side === "sell")
    .reduce((shares, order) => shares + order.remaining, 0);
  const sentence =
    held < 0 ? t("You are short %(shares)s shares") : t("You hold %(shares)s shares");
  const [before, after] = sentence.split("%(shares)s");
  return (
    <p class="holding">
      <span>
        {before}
        <b>{formatLots(Math.abs(held))}</b>
        {after}
      </span>{" "}
      {offered > 0 && <span>{t("%(shares)s on offer", { shares: formatLots(offered) })}</span>}
    </p>
  );
}
