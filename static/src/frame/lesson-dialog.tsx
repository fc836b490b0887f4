/** The brief on first arrival, and the end of the lesson. The top bar's button leads to both. */

import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { t } from "../language";
import { BriefText } from "../panels/lesson/brief";
import { useDesk } from "../parts/desk-context";
import { Modal } from "../parts/modal";
import { TimeLeft } from "../parts/time-left";
import { briefing } from "../state/briefing";
import { preference } from "../state/preferences";
import type { Page } from "./page";

const REMEMBERED = 50;

/** A replay and a watched screen are not the dealer's own, so nothing opens there unasked. */
const viewing = !!document.getElementById("viewing");
const briefed = preference<{ sessions: unknown }>("briefed", { sessions: [] });
const showing = signal<"brief" | "over" | null>(null);

export function showBrief(): void {
  showing.value = "brief";
}

export function LessonButton() {
  const ended = useDesk().clock.status.value === "ended";
  const { scenario, role, team, ends_at } = briefing.value;
  if (!scenario) return null;
  const who = [role, team].filter(Boolean).join(" · ");
  return (
    <button
      type="button"
      class="quiet lesson-button"
      aria-haspopup="dialog"
      title={who}
      onClick={() => {
        showing.value = ended && !viewing ? "over" : "brief";
      }}
    >
      <span class="words">{who ? `${t("Brief")}: ${who}` : t("Brief")}</span>
      <b>{ended ? t("Lesson over") : ends_at && <TimeLeft until={ends_at} />}</b>
    </button>
  );
}

export function LessonDialog({ page }: { page: Page }) {
  const status = useDesk().clock.status.value;
  const { scenario, seat, role, title, report, replay } = briefing.value;
  const read = Array.isArray(briefed.value.sessions) ? briefed.value.sessions : [];
  const key = `${page.slug} ${role}`;
  const due = status === "ended" ? "over" : status && seat && !read.includes(key) && "brief";
  useEffect(() => {
    if (scenario && due && !viewing) showing.value = due;
  }, [scenario, due, key]);

  const shown = showing.value;
  if (!shown) return null;
  const close = () => {
    showing.value = null;
    if (!(viewing || read.includes(key))) {
      briefed.value = { sessions: [...read, key].slice(-REMEMBERED) };
    }
  };
  const heading = shown === "over" ? t("Lesson over") : title || page.name;
  return (
    <Modal key={shown} class="lesson-dialog" label={heading} onClose={close}>
      <h2>{heading}</h2>
      {shown === "brief" ? (
        <BriefText />
      ) : (
        <p>{t("The market has closed, and your figures are final. See how it went:")}</p>
      )}
      <div class="lesson-buttons">
        {shown === "brief" && status === "draft" && (
          <p>{t("The session has not started. This page will wake when it does.")}</p>
        )}
        {shown === "over" && report && (
          <a class="quiet accented" href={report}>
            {t("Your report")}
          </a>
        )}
        {shown === "over" && replay && (
          <a class="quiet" href={replay}>
            {t("Replay")}
          </a>
        )}
        <button
          type="button"
          class={shown === "brief" ? "quiet accented" : "quiet"}
          data-first
          onClick={close}
        >
          {shown === "brief" ? t("To the market") : t("Close")}
        </button>
      </div>
    </Modal>
  );
}
