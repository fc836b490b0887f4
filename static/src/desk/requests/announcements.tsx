/** What the market has been told, and the operator's own word to it. */

import { timeOfDay } from "../../figures/time";
import { noticeKey, noticeTitle } from "../../state/notices";
import { t } from "../language";
import { line } from "../line";
import { Empty, Field, FormDialog, LONGEST_REASON, open, Part, Scroll } from "../parts";
import { send } from "../sending";

const LONGEST_SUBJECT = 64;

export function Announcements() {
  // A review and its result can share a millisecond.
  const notices = line.notices.value.toReversed().sort((a, b) => b.time.localeCompare(a.time));
  const tools = (
    <button
      type="button"
      class="quiet"
      disabled={!line.underWay.value}
      onClick={() => open(<AnnounceDialog />)}
    >
      {t("Announce")}
    </button>
  );
  return (
    <Part title={t("Announcements")} class="desk-notices" tools={tools}>
      <Scroll label={t("What the market was told")}>
        {notices.map((notice) => (
          <article key={noticeKey(notice)}>
            <b>{noticeTitle(notice)}</b>
            <time class="faint">{timeOfDay(notice.time)}</time>
            <p class="muted">{notice.text}</p>
          </article>
        ))}
        {notices.length === 0 && <Empty title={t("Nothing has been announced")} />}
      </Scroll>
    </Part>
  );
}

function AnnounceDialog() {
  return (
    <FormDialog
      title={t("Announce to the market")}
      button={t("Announce")}
      send={async (typed, client_id) => {
        const notice = { subject: typed("subject"), text: typed("text"), client_id };
        await send("operator/announcements/", "POST", notice);
        return t("Every dealer has been told.");
      }}
    >
      <Field label={t("Subject")} name="subject" required maxLength={LONGEST_SUBJECT} />
      <Field label={t("Announcement")} name="text" required maxLength={LONGEST_REASON} />
    </FormDialog>
  );
}
