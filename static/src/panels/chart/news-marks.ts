import { candleStart } from "../../figures/candles";
import type { NewsItem } from "../../wire/lesson";

export interface NewsMark {
  time: number;
  text: string;
}

/** One for each candle with news or a rumour. News goes before a rumour, and messages have none. */
export function newsMarks(news: NewsItem[], seconds: number): NewsMark[] {
  const marks = new Map<number, string>();
  for (const { time, kind } of news) {
    const candle = candleStart(time, seconds);
    if (kind === "news") marks.set(candle, "N");
    else if (kind === "rumour" && !marks.has(candle)) marks.set(candle, "?");
  }
  return [...marks].map(([time, text]) => ({ time, text }));
}
