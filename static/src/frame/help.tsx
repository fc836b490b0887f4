import { useDesk } from "../parts/desk-context";
import { Dialog } from "../parts/dialog";
import { IconButton } from "../parts/icon";
import { SHORTCUTS } from "./keys";
import { dialog } from "./navigation";

const IN_PLACE = [
  { key: "↑ ↓", does: "Step a figure (Shift: by ten), or recall a line" },
  { key: "↑ ↓ ← →", does: "Move about a table" },
  { key: "Enter", does: "Send the order, or pick a price" },
  { key: "Esc", does: "Leave an amendment, a list or quick entry" },
];

function examples(symbol: string): [string, string][] {
  return [
    [`buy 5 ${symbol} @ 1600.5`, "A limit order"],
    [`sell 2 ${symbol} market`, "Or market-limit"],
    [`sell 2 ${symbol} stop 1590`, "Add @ 1588 for a stop-limit"],
    [`buy 50 ${symbol} @ 1598 gtc show 5`, "Or gtd DATE, fak, fok, min N"],
    [`buy 1 ${symbol} @ 1595 as dip`, "Names the order"],
    ["amend dip quantity 3 @ 1596", "By its name or its number"],
    ["cancel 17", "By its number or its name"],
    ["spread: buy 1 OKLIM2 C1600, sell 1 OKLIM2 C1620", "Lists a spread, and chooses it"],
    ["rfq 10 OKLIM2 C1600", "Asks the market for a quote"],
    ["quote OKLIM2 C1600 5@30 / 5@32", "A bid and an offer. Either may be none"],
    ["exercise 2 OKLIM2 C1600", "Or abandon. 0 lots withdraws it"],
    ["tender 1 lots 2 tonnes 25.2", "Against a delivery's number"],
  ];
}

export function Help() {
  const { ticket, instruments } = useDesk();
  const symbol = ticket.symbol.value;
  const close = () => {
    dialog.value = null;
  };
  return (
    <Dialog name="help" label="Help">
      <IconButton icon="close" label="Close" onClick={close} />
      <section>
        <h2>Keys</h2>
        <dl>
          {[...SHORTCUTS, ...IN_PLACE].map(({ key, does }) => (
            <div key={key}>
              <dt>
                <kbd>{key}</kbd>
              </dt>
              <dd>{does}</dd>
            </div>
          ))}
        </dl>
      </section>
      <section>
        <h2>Prices</h2>
        <p>
          Click an offer to buy at it, or a bid to sell at it. That only fills the ticket: nothing
          is sent until you press its button or Enter.
        </p>
        <h2>Quick entry</h2>
        <dl class="help-lines">
          {examples(instruments.has(symbol) ? symbol : "FKLIM2").map(([line, does]) => (
            <div key={line}>
              <dt>
                <code>{line}</code>
              </dt>
              <dd>{does}</dd>
            </div>
          ))}
        </dl>
      </section>
    </Dialog>
  );
}
