import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatLots } from "../figures/decimal";
import { KINDS } from "../figures/terms";
import { useDesk } from "../parts/desk-context";
import { Dialog } from "../parts/dialog";
import { Icon, IconButton } from "../parts/icon";
import { search } from "../state/search";
import { dialog, goTo } from "./navigation";

const SHOWN = 60;
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

export function Search() {
  return (
    <Dialog name="search" label="Find a contract">
      <Finder />
    </Dialog>
  );
}

function Finder() {
  const { catalogue, ticket } = useDesk();
  const [text, setText] = useState("");
  const [asked, setActive] = useState(0);
  const found = search(catalogue.entries(), text);
  const shown = found.slice(0, SHOWN);
  const active = Math.min(asked, shown.length - 1);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.children[active]?.scrollIntoView({ block: "nearest" });
  }, [active, text]);

  const close = () => {
    dialog.value = null;
  };
  const choose = (symbol: string) => {
    // Until the dialog is shut, nothing behind it can take the focus.
    list.current?.closest("dialog")?.close();
    close();
    ticket.choose(symbol);
    goTo("ticket");
  };
  return (
    <>
      <div class="search-bar">
        <Icon name="search" />
        <input
          type="text"
          role="combobox"
          aria-label="Symbol or words"
          aria-expanded={shown.length > 0}
          aria-controls="found"
          aria-activedescendant={shown.length ? `found-${active}` : undefined}
          placeholder="FCPOQ2, gold june, okli 1600 put, klibor strip"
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
            const [step, entry] = [STEPS[event.key], shown[active]];
            if (step) setActive(Math.max(0, active + step));
            else if (event.key === "Enter" && entry) choose(entry.symbol);
            else return;
            event.preventDefault();
          }}
        />
        <IconButton icon="close" label="Close" onClick={close} />
      </div>
      <div ref={list} id="found" class="found" role="listbox" aria-label="Contracts" tabIndex={-1}>
        {shown.map(({ symbol, name, terms, kind }, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the field above takes the keys
          <div
            key={symbol}
            id={`found-${at}`}
            role="option"
            tabIndex={-1}
            aria-selected={at === active}
            onClick={() => choose(symbol)}
          >
            <b>{symbol}</b>
            <span>
              {terms} <span class="faint">· {name}</span>
            </span>
            <span class="faint">{KINDS[kind]}</span>
          </div>
        ))}
      </div>
      <p class="search-count" role="status">
        {found.length > SHOWN && `The first ${SHOWN} of `}
        {found.length ? `${formatLots(found.length)} found` : "Nothing listed matches every word."}
      </p>
    </>
  );
}
