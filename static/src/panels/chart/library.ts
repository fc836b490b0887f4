import { onDemand } from "../../frame/on-demand";

export const chartLibrary = onDemand("chart-library.js", () => globalThis.lightweightCharts);
