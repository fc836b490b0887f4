import type { Desk } from "./desk";

type Feature<Made> = new (desk: Desk) => Made;

const made = new WeakMap<Desk, Map<Feature<unknown>, unknown>>();

/** The desk's one instance of something that is built on it, made when it is first wanted. */
export function featureOf<Made>(desk: Desk, feature: Feature<Made>): Made {
  const known = made.get(desk) ?? new Map();
  made.set(desk, known);
  if (!known.has(feature)) known.set(feature, new feature(desk));
  return known.get(feature);
}
