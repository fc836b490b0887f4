import { useMemo } from "preact/hooks";
import { t } from "../language";
import { absorbSecondClick, absorbSecondEnter } from "../parts/bounce";
import { useDesk } from "../parts/desk-context";
import { Modal } from "../parts/modal";
import { featureOf } from "../state/features";
import { BOUNCE_MS, type Question, Safety } from "../state/safety";
import "../styles/terminal/confirmation.css";

export function Confirmation() {
  const question = featureOf(useDesk(), Safety).question.value;
  return question && <Asking key={question} question={question} />;
}

function Asking({ question }: { question: Question }) {
  const { title, intents, warnings, answer } = question;
  const shownAt = useMemo(() => performance.now(), []);
  const warned = warnings.length > 0;
  const heading = warned ? t("Check this order") : t("Confirm this order");
  const press = (send: boolean) => (event: MouseEvent) => {
    // The second half of the double click or double Enter that raised the question is no answer.
    const bounced = event.detail === 0 ? event.timeStamp - shownAt < BOUNCE_MS : event.detail > 1;
    if (bounced) return;
    if (event.detail) absorbSecondClick(event);
    else absorbSecondEnter();
    answer(send);
  };
  const side = intents.every((one) => one.side === intents[0]?.side) ? intents[0]?.side : undefined;
  return (
    <Modal
      class="confirmation"
      role="alertdialog"
      label={heading}
      describedBy="confirmation-text"
      onClose={() => answer(false)}
    >
      <h2>{heading}</h2>
      <div id="confirmation-text">
        <p class="confirmation-order" data-side={side}>
          {title}
        </p>
        {warnings.map((warning) => (
          <p key={warning} class="confirmation-warning">
            <b aria-hidden="true">!</b>
            {warning}
          </p>
        ))}
      </div>
      <div class="confirmation-buttons">
        <button type="button" data-first={warned || undefined} onClick={press(false)}>
          {t("Don't send")}
        </button>
        <button
          type="button"
          class="confirmation-send"
          data-side={side}
          data-first={!warned || undefined}
          onClick={press(true)}
        >
          {warned ? t("Send anyway") : t("Send")}
        </button>
      </div>
    </Modal>
  );
}
