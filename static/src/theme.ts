/** Loaded ahead of the first paint, so that a light page never flashes dark. */

import { restoreTheme } from "./state/theme";

restoreTheme();
