import { Interventions } from "./interventions";
import { t } from "./language";
import { API, page } from "./page";
import { Part, Scroll } from "./parts";
import { Announcements } from "./requests/announcements";

/** The interventions, beside what the market is told of them. */
export function Intervening() {
  return (
    <div class="desk-split">
      <Part title={t("Interventions")}>
        <Scroll label={t("Scope and action")}>
          <div class="desk-sheet">
            <Interventions api={API} csrf={page.csrf} />
          </div>
        </Scroll>
      </Part>
      <Announcements />
    </div>
  );
}
