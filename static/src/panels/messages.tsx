import { useLayoutEffect, useRef } from "preact/hooks";
import { timeOfDay } from "../figures/time";
import { useDesk } from "../parts/desk-context";
import { Empty, Panel } from "../parts/panel";
import { aboutDoubt, type Sentence } from "../state/sentences";

export function Messages() {
  const { messages, requests } = useDesk();
  const doubts = requests.pending.value.filter((pending) => pending.inDoubt);
  const said = messages.all.value;
  const log = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => log.current?.scrollTo(0, 0), [said, doubts.length]);
  return (
    <Panel name="messages" title="Messages">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={log} class="scroll" role="log" aria-label="Latest messages" tabIndex={0}>
        {doubts.map((pending) => (
          <Entry key={pending.id} sentence={aboutDoubt(pending)} />
        ))}
        {said.map((message) => (
          <Entry key={message.id} sentence={message} />
        ))}
        {said.length + doubts.length === 0 && (
          <Empty title="Nothing yet">Answers to your orders, and your fills, appear here.</Empty>
        )}
      </div>
    </Panel>
  );
}

function Entry({ sentence }: { sentence: Sentence }) {
  const { time } = sentence;
  return (
    <article class="message" data-tone={sentence.tone}>
      {time !== undefined && Number.isFinite(time) && <time>{timeOfDay(time)}</time>}
      <b>{sentence.title}</b>{" "}
      <p>
        {sentence.detail} {sentence.code && <code>{sentence.code}</code>}
      </p>
    </article>
  );
}
