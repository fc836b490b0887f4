/** What the terminal has of requests before their screens are fetched. */

import "../frame/lent";
import { isStruck } from "../figures/trade-kinds";
import { goTo } from "../frame/navigation";
import { onDemand } from "../frame/on-demand";
import { fetchMessages, t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Panel } from "../parts/panel";
import { addAction } from "../state/actions";
import type { Desk } from "../state/desk";
import { requestForm } from "../state/own-requests";
import { lens } from "../wire/lens";
import "../styles/terminal/requests.css";

const screens = onDemand(
  "request-screens.js",
  () => globalThis.requestScreens,
  () => fetchMessages("requests"),
);

const group = t("Requests");
addAction({ id: "go-requests", key: "Shift+I", title: group, group, run: () => goTo("requests") });
addAction({
  id: "report-error",
  key: "Shift+M",
  title: t("Report an error in the latest fill"),
  group,
  run: reportLatest,
});
addAction({
  id: "off-market",
  key: "Shift+V",
  title: t("Enter an off-market trade"),
  group,
  run: (_, symbol) => enterDeal(symbol),
});

function reportLatest({ blotter, messages }: Desk): void {
  const fill = blotter.fills.peek().find((one) => !isStruck(one));
  const detail = t("Only a trade of your own can be reported.");
  if (fill) requestForm.value = { fill };
  else messages.say({ tone: "plain", title: t("No fills yet"), detail });
}

function enterDeal(symbol: string): void {
  requestForm.value = { deal: symbol };
}

export function RequestsPanel() {
  const { ownRequests, ticket } = useDesk();
  const List = screens()?.RequestList;
  const tools = (
    <button type="button" class="quiet deal-button" onClick={() => enterDeal(ticket.symbol.peek())}>
      {t("Off-market trade")}
    </button>
  );
  return (
    <Panel name="requests" title={t("Requests")} fresh={ownRequests.fresh.value} tools={tools}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="scroll" tabIndex={0} data-entry>
        {List ? <List /> : <p class="empty">{t("Loading…")}</p>}
      </div>
    </Panel>
  );
}

export function RequestForm() {
  const form = requestForm.value;
  const Dialog = form && screens()?.RequestDialog;
  return form && Dialog ? <Dialog key={form} form={form} readOnly={!!lens.name} /> : null;
}
