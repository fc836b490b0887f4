import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../language";
import { asked } from "../../state/why";

export function WhyDialog() {
  const element = useRef<HTMLDialogElement>(null);
  const question = asked.value;
  useLayoutEffect(() => (question ? element.current?.showModal() : element.current?.close()));
  const close = () => {
    asked.value = null;
  };
  return (
    <dialog ref={element} class="why" aria-label={t("Why?")} onCancel={close}>
      {question && "refusal" in question && <p>{question.refusal.detail}</p>}
    </dialog>
  );
}
