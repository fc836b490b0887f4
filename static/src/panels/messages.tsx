import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { timeOfDay } from "../figures/time";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Empty, Panel } from "../parts/panel";
import { WhyButton } from "../parts/why-button";
import { aboutDoubt, type Sentence } from "../state/sentences";

/** More than fill a tall panel. The rest are drawn once it is scrolled, since each new one moves all. */
const LATEST = 30;

export function Messages() {
  const { messages, requests } = useDesk();
  const doubts = requests.pending.value.filter((pending) => pending.inDoubt);
  const said = messages.all.value;
  const log = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState(false);
  useLayoutEffect(() => void (scrolled && log.current?.scrollTo(0, 0)), [said, doubts.length]);
  return (
    <Panel name="messages" title={t("Messages")}>
      <div
        ref={log}
        onKeyDown={moveFocus}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop > 0)}
        data-entry
        class="scroll"
        role="log"
        aria-label={t("Latest messages")}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
      >
        {doubts.map((pending) => (
          <Entry key={pending.id} sentence={aboutDoubt(pending)} />
        ))}
        {(scrolled ? said : said.slice(0, LATEST)).map((message) => (
          <Said key={message.id} sentence={message} />
        ))}
        {said.length + doubts.length === 0 && (
          <Empty title={t("Nothing yet")}>
            {t("Answers to your orders, and your fills, appear here.")}
          </Empty>
        )}
      </div>
    </Panel>
  );
}

/** The log is one stop for Tab. The up and down arrows move among its Why? buttons. */
function moveFocus(event: KeyboardEvent): void {
  const buttons = Array.from((event.currentTarget as HTMLElement).querySelectorAll("button"));
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const next = step && buttons[buttons.indexOf(event.target as HTMLButtonElement) + step];
  if (!next || event.altKey) return;
  event.preventDefault();
  next.focus();
}

function Said({ sentence }: { sentence: Sentence }) {
  return useMemo(() => <Entry sentence={sentence} />, [sentence]);
}

function Entry({ sentence }: { sentence: Sentence }) {
  const { time } = sentence;
  return (
    <article class="message" data-tone={sentence.tone}>
      {time !== undefined && Number.isFinite(time) && <time>{timeOfDay(time)}</time>}
      <b>{sentence.title}</b>{" "}
      <p>
        {sentence.detail} {sentence.code && <code>{sentence.code}</code>}
        {sentence.why && <WhyButton question={sentence.why} about={sentence.title} />}
      </p>
    </article>
  );
}
