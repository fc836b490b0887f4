/** A lesson's objects on the wire. */

import type { components } from "./schema";

type Schemas = components["schemas"];

export type Briefing = Schemas["Briefing"];
export type NewsItem = Schemas["NewsItem"];
export type ClientOrder = Schemas["ClientOrderTask"];
export type Tender = Schemas["TenderTask"];
export type Exposure = Schemas["ExposureTask"];
export type QuotingDuty = Schemas["QuotingTask"];
export type Task = ClientOrder | Tender | Exposure | QuotingDuty;

export interface SeatTasks {
  role: string;
  tasks: Task[];
}
