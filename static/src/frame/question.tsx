/** Asks for the name of a layout or a watchlist, or whether to delete one. */

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../language";
import { MOST_NAME } from "../state/names";

interface Asked {
  title: string;
  /** What the name starts as. With none, it is a question of deleting. */
  name?: string;
  /** Returns why the answer will not do. */
  answer(name: string): string | null;
}

const asked = signal<Asked | null>(null);

export function askName(title: string, name: string, answer: Asked["answer"]): void {
  asked.value = { title, name, answer };
}

export function askWhether(title: string, act: () => void): void {
  const answer = () => {
    act();
    return null;
  };
  asked.value = { title, answer };
}

export function Question() {
  return asked.value && <OpenQuestion {...asked.value} />;
}

function OpenQuestion({ title, name, answer }: Asked) {
  const element = useRef<HTMLDialogElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string | null>(null);
  useLayoutEffect(() => {
    element.current?.showModal();
    field.current?.select();
  }, []);
  const close = () => {
    element.current?.close();
    asked.value = null;
  };
  const submit = (event: Event) => {
    event.preventDefault();
    const why = answer(field.current?.value.trim() ?? "");
    if (why) setProblem(why);
    else close();
  };
  return (
    <dialog
      ref={element}
      class="question"
      aria-label={title}
      onCancel={close}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {name !== undefined && (
          <input
            ref={field}
            type="text"
            aria-label={t("Name")}
            aria-invalid={!!problem}
            autocomplete="off"
            maxLength={MOST_NAME}
            defaultValue={name}
          />
        )}
        <p role="alert">{problem}</p>
        <button type="button" class="quiet" onClick={close}>
          {t("Cancel")}
        </button>
        <button type="submit" class="quiet accented">
          {name === undefined ? t("Delete") : t("Save")}
        </button>
      </form>
    </dialog>
  );
}
