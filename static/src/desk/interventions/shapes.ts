import type { components } from "../../wire/schema";

type Schemas = components["schemas"];

export type State = Schemas["InterventionState"];
export type Scope = Schemas["ScopeState"];
export type Plan = Schemas["InterventionPlan"];
export type Intervention = Schemas["NewIntervention"];
export type Measure = Intervention["measure"];

/** The session's API, ending in a slash, and the page's CSRF token. */
export interface Server {
  api: string;
  csrf: string;
}
