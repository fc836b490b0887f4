/** Builds static/dist, which Django serves, from static/src. */

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, context } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const ENTRIES = ["terminal.tsx", "theme.ts", "print.ts", "site.css", "statement.css", "admin.css"];
const BUNDLED = [
  "preact",
  "@preact/signals",
  "@preact/signals-core",
  "tinykeys",
  "@fontsource-variable/inter",
];

const options = {
  entryPoints: ENTRIES.map((name) => `static/src/${name}`).filter(existsSync),
  outdir: "static/dist",
  bundle: true,
  minify: true,
  sourcemap: process.argv.includes("--watch"),
  target: ["chrome111", "firefox121", "safari16.4"],
  loader: { ".woff2": "file" },
  assetNames: "[name]",
  logLevel: "warning",
};

/** The bundled packages' licences ask that their text travels with every copy. */
function licences() {
  const text = (name) => readFileSync(`node_modules/${name}/LICENSE`, "utf8");
  return BUNDLED.map((name) => `${name}\n\n${text(name)}`).join("\n\n");
}

mkdirSync("static/dist", { recursive: true });
copyFileSync("static/src/favicon.svg", "static/dist/favicon.svg");
writeFileSync("static/dist/licences.txt", licences());

if (process.argv.includes("--watch")) {
  await (await context(options)).watch();
} else {
  await build(options);
}
