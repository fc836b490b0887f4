import { t } from "../language";
import { explain, type Question } from "../state/why";

interface Props {
  question: Question;
  /** What it is about, for someone who can't see its row. */
  about: string;
  /** Only a question mark, where there is no room for the word. */
  small?: boolean;
}

export function WhyButton({ question, about, small }: Props) {
  const label = t("Why? %(about)s", { about });
  return (
    <button
      type="button"
      class={small ? "why-button small" : "why-button"}
      tabIndex={-1}
      aria-label={label}
      title={label}
      aria-haspopup="dialog"
      onClick={() => explain(question)}
    >
      <span>{t("Why?")}</span>
    </button>
  );
}

/** For a row: a click on it asks, unless it is on a button or is selecting text. */
export function askOnClick(question: Question): (event: MouseEvent) => void {
  return ({ target, detail }) => {
    const onButton = target instanceof Element && target.closest("button, .actions");
    if (!onButton && detail < 2 && getSelection()?.isCollapsed !== false) explain(question);
  };
}
