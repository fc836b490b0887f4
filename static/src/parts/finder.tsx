import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { KINDS } from "../figures/terms";
import { t } from "../language";
import type { Entry } from "../state/search";
import { absorbSecondClick, absorbSecondEnter } from "./bounce";
import { Icon, IconButton } from "./icon";

const SHOWN = 100;
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

interface Props<Item> {
  label: string;
  listLabel: string;
  placeholder: string;
  /** Beside the count. */
  note?: string;
  find(text: string): Item[];
  row(item: Item): ComponentChildren;
  onPick(item: Item): void;
  onClose(): void;
}

/** A dialog's field, over the list of what matches it. */
export function Finder<Item>(props: Props<Item>) {
  const id = useId();
  const [text, setText] = useState("");
  const [asked, setActive] = useState(0);
  const found = props.find(text);
  const shown = found.slice(0, SHOWN);
  const active = Math.min(asked, shown.length - 1);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.children[active]?.scrollIntoView({ block: "nearest" });
  }, [active, text]);

  const pick = (item: Item) => {
    // Until the dialog is shut, nothing behind it can take the focus.
    list.current?.closest("dialog")?.close();
    props.onClose();
    props.onPick(item);
  };
  return (
    <>
      <div class="search-bar">
        <Icon name="search" />
        <input
          type="text"
          role="combobox"
          aria-label={props.label}
          aria-autocomplete="list"
          aria-expanded={shown.length > 0}
          aria-controls={id}
          aria-activedescendant={shown.length ? `${id}-${active}` : undefined}
          placeholder={props.placeholder}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          maxLength={80}
          value={text}
          onInput={(event) => {
            setText(event.currentTarget.value);
            setActive(0);
          }}
          onKeyDown={(event) => {
            const [step, item] = [STEPS[event.key], shown[active]];
            if (step) {
              setActive(Math.max(0, active + step));
            } else if (event.key === "Enter" && item && !event.repeat && !event.isComposing) {
              absorbSecondEnter();
              pick(item);
            } else {
              return;
            }
            event.preventDefault();
          }}
        />
        <IconButton icon="close" label={t("Close")} onClick={props.onClose} />
      </div>
      <div
        ref={list}
        id={id}
        class="found"
        role="listbox"
        aria-label={props.listLabel}
        tabIndex={-1}
      >
        {shown.map((item, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the field above takes the keys
          <div
            key={at}
            id={`${id}-${at}`}
            role="option"
            tabIndex={-1}
            aria-selected={at === active}
            onClick={(event) => {
              if (event.detail > 1) return;
              absorbSecondClick(event);
              pick(item);
            }}
          >
            {props.row(item)}
          </div>
        ))}
      </div>
      <p class="search-count">
        <span role="status">{counted(found.length)}</span>
        <span>{props.note}</span>
      </p>
    </>
  );
}

function counted(found: number): string {
  if (!found) return t("Nothing listed matches every word.");
  const count = formatLots(found);
  return found > SHOWN
    ? t("The first %(shown)s of %(count)s found", { shown: SHOWN, count })
    : t("%(count)s found", { count });
}

export function ContractRow({ entry: { symbol, name, terms, kind } }: { entry: Entry }) {
  return (
    <>
      <b>{symbol}</b>
      <span>
        {terms} <span class="faint">· {name}</span>
      </span>
      <span class="faint">{KINDS[kind]}</span>
    </>
  );
}
