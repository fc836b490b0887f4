/** Rows as a CSV file that a spreadsheet opens as it is. */

import type { Field } from "./arranged";

const ROWS_AT_ONCE = 1000;
const MARKET_TIME = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)\.\d+\+08:00$/;

/** The file's parts. It pauses between them, so that a long one never holds up the screen. */
export async function csvOf<Row>(fields: Field<Row>[], rows: readonly Row[]): Promise<string[]> {
  const line = (row: Row) => `${fields.map((field) => cell(field, row)).join(",")}\r\n`;
  const parts = [`\ufeff${fields.map(({ name }) => name).join(",")}\r\n`];
  for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) {
    if (at) await new Promise((resume) => setTimeout(resume));
    parts.push(
      rows
        .slice(at, at + ROWS_AT_ONCE)
        .map(line)
        .join(""),
    );
  }
  return parts;
}

function cell<Row>(field: Field<Row>, row: Row): string {
  const value = `${field.of(row) ?? ""}`;
  if (field.numeric) return value;
  // Excel reads no zone, and takes text that starts with a sign for a formula.
  const text = value.replace(MARKET_TIME, "$1 $2").replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
