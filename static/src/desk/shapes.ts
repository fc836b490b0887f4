/** What the desk's API gives, by the names in its schema. */

import type { components } from "../wire/schema";

type Schemas = components["schemas"];

export type Advice = Schemas["RequestAdvice"];
export type AuditRecord = Schemas["AuditRecord"];
export type Guarded = Schemas["GuardedAccount"];
export type GuardedDetails = Schemas["GuardedDetails"];
export type Limits = Schemas["AccountLimits"];
export type Ruling = Schemas["Ruling"];
export type Story = Schemas["RequestStory"];
