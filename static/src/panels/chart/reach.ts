/**
 * How far back a chart is drawn. The library goes through all that it holds on each trade, and
 * keeps several objects for each candle, so it is given little more than is in view.
 */

/** More is drawn, or fetched, when the view is this near the first candle. */
export const NEAR_THE_START = 20;
const MARGIN = 60;

/**
 * The index of the first of `count` candles to draw, given the first that is now `drawn` and the
 * first `inView`. It seldom moves, since each move means drawing them all again.
 */
export function firstToDraw(drawn: number, inView: number, count: number): number {
  const margin = Math.max(MARGIN, (count - inView) / 2);
  const spare = inView - drawn;
  const suits = spare >= NEAR_THE_START && spare <= 2 * margin;
  return suits ? drawn : Math.max(0, Math.floor(Math.min(inView, count) - margin));
}
