import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { IconButton } from "../../parts/icon";
import { addAction } from "../../state/actions";
import { asked, explain, type Question, routeOf } from "../../state/why";
import { call, inSession, Refused } from "../../wire/http";
import { type Answer, FillAnswer, HistoryAnswer, RefusalAnswer } from "./answers";
import "../../styles/terminal/why.css";

addAction({
  id: "why",
  title: t("Why? for the latest fill, rejection or order"),
  group: t("Workspace"),
  key: "Alt+Y",
  run({ messages }) {
    const question = messages.all.peek().find(({ why }) => why)?.why;
    const detail = t("Place an order, or press Why? on a row of Orders or Fills.");
    if (question) explain(question);
    else messages.say({ tone: "plain", title: t("Nothing to explain yet"), detail });
  },
});

export function WhyDialog() {
  const element = useRef<HTMLDialogElement>(null);
  const question = asked.value;
  useLayoutEffect(() => {
    if (!question) element.current?.close();
    else if (!element.current?.open) element.current?.showModal();
    else element.current.querySelector("button")?.focus();
  }, [question]);
  const close = () => {
    asked.value = null;
  };
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Esc does the same
    <dialog
      ref={element}
      class="why"
      aria-label={t("Why?")}
      onCancel={close}
      onClick={({ target, detail }) => target === element.current && detail < 2 && close()}
    >
      {question && (
        <div>
          <IconButton icon="close" label={t("Close")} onClick={close} />
          <Asking key={question} question={question} />
        </div>
      )}
    </dialog>
  );
}

function Asking({ question }: { question: Question }) {
  const { blotter } = useDesk();
  const [answer, setAnswer] = useState<Answer | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const [tries, setTries] = useState(0);
  // A live order's history is read again when the order changes.
  const live =
    "order" in question && blotter.working.value.find(({ id }) => id === question.order.id);
  useEffect(() => {
    let wanted = true;
    setFailure(null);
    call<Answer>(inSession(routeOf(question))).then(
      (found) => wanted && setAnswer(found),
      (error) =>
        wanted &&
        setFailure(
          error instanceof Refused ? error.message : t("The server could not be reached."),
        ),
    );
    return () => {
      wanted = false;
    };
  }, [live, tries]);
  return (
    <div aria-live="polite" aria-busy={!answer && !failure}>
      {"refusal" in question && (
        <RefusalAnswer
          refusal={question.refusal}
          why={answer && "rule" in answer ? answer : null}
        />
      )}
      {answer && "fill" in answer && <FillAnswer {...answer} />}
      {answer && "steps" in answer && <HistoryAnswer {...answer} />}
      {!answer && !("refusal" in question) && <h2>{t("Why?")}</h2>}
      {failure && (
        <p class="why-foot">
          <span class="down">{failure}</span>
          <button type="button" class="quiet" onClick={() => setTries(tries + 1)}>
            {t("Try again")}
          </button>
        </p>
      )}
    </div>
  );
}
