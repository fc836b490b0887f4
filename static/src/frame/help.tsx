import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Dialog } from "../parts/dialog";
import { IconButton } from "../parts/icon";
import { Keycaps } from "../parts/keycaps";
import { actions, grouped, keyOf } from "../state/actions";
import { dialog } from "./navigation";
import { showSettings } from "./screen-actions";

const IN_PLACE: [key: string, does: string][] = [
  ["ArrowUp+ArrowDown", t("Step a figure (Shift: by ten), or recall a line")],
  ["ArrowLeft+ArrowRight", t("With ↑ ↓, move about a table")],
  ["Tab", t("Complete a word in quick entry")],
  ["Enter", t("Send the order, or pick a price")],
  ["Esc", t("Leave an amendment, a list or quick entry")],
];

function examples(symbol: string): [string, string][] {
  return [
    [`buy 5 ${symbol} @ 1600.5`, t("A limit order")],
    [`sell 2 ${symbol} market`, t("Or market-limit")],
    [`sell 2 ${symbol} stop 1590`, t("Add @ 1588 for a stop-limit")],
    [`buy 50 ${symbol} @ 1598 gtc show 5`, t("Or gtd DATE, fak, fok, min N")],
    [`buy 1 ${symbol} @ 1595 as dip`, t("Names the order")],
    ["amend dip quantity 3 @ 1596", t("By its name or its number")],
    ["cancel 17", t("By its number or its name")],
    [`cancel-all buy ${symbol}`, t("The side and the contract may be left out")],
    [`flatten ${symbol}`, t("Or reverse")],
    [`buy 2 ${symbol} market target 1610 stop-loss 1590`, t("A bracket, held by the broker")],
    [`sell 2 ${symbol} @ 1610 or stop 1590`, t("One cancels the other")],
    [`sell 2 ${symbol} trail 5`, t("A trailing stop")],
    ["spread: buy 1 OKLIM2 C1600, sell 1 OKLIM2 C1620", t("Lists a spread, and chooses it")],
    ["rfq 10 OKLIM2 C1600", t("Asks the market for a quote")],
    ["quote OKLIM2 C1600 5@30 / 5@32", t("A bid and an offer. Either may be none")],
    ["exercise 2 OKLIM2 C1600", t("Or abandon. 0 lots withdraws it")],
    ["tender 1 lots 2 tonnes 25.2", t("Against a delivery's number")],
  ];
}

function close(): void {
  dialog.value = null;
}

export function Help() {
  return (
    <Dialog name="help" label={t("Help")}>
      <IconButton icon="close" label={t("Close")} onClick={close} />
      <Keys />
      <Lines />
    </Dialog>
  );
}

function Keys() {
  const groups = grouped(actions.value.filter(({ id }) => keyOf(id))).map(([group, members]) => ({
    group,
    keys: members.map(({ id, title }) => [keyOf(id), title]),
  }));
  return (
    <section>
      <h2>
        {t("Keys")}
        <button
          type="button"
          class="quiet"
          onClick={(event) => {
            event.currentTarget.closest("dialog")?.close();
            close();
            showSettings();
          }}
        >
          {t("Change keys")}
        </button>
      </h2>
      <p>
        {t("Keys that trade send at once, in the focused panel's contract or else the chosen one.")}{" "}
        {t("So does a click on the ladder. A click on any other price only fills the ticket.")}{" "}
        <a href="/docs/guide/keys" target="_blank" rel="noopener">
          {t("Read the guide")}
        </a>
      </p>
      <div class="help-keys">
        {[...groups, { group: t("In a field or a table"), keys: IN_PLACE }].map(
          ({ group, keys }) => (
            <div key={group}>
              <h3>{group}</h3>
              <dl>
                {keys.map(([key, does]) => (
                  <div key={key}>
                    <dt>
                      <Keycaps chord={key} />
                    </dt>
                    <dd>{does}</dd>
                  </div>
                ))}
              </dl>
            </div>
          ),
        )}
      </div>
    </section>
  );
}

function Lines() {
  const { ticket, instruments } = useDesk();
  const symbol = ticket.symbol.value;
  return (
    <section>
      <h2>{t("Quick entry")}</h2>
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
  );
}
