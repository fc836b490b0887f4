/** Builds static/dist, which Django serves, from static/src. */

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, context } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const ENTRIES = [
  "terminal.tsx",
  "theme.ts",
  "print.ts",
  "site.css",
  "statement.css",
  "admin.css",
  "rulebook.css",
];
const BUNDLED = [
  "preact",
  "@preact/signals",
  "@preact/signals-core",
  "tinykeys",
  "dockview-core",
  "lightweight-charts",
  "@fontsource-variable/inter",
];

/** What a package asks to be said, besides its licence file or for want of one. */
const NOTICES = `TradingView Lightweight Charts™
Copyright (c) 2025 TradingView, Inc. https://www.tradingview.com/
It includes fancy-canvas, by TradingView, Inc., under the MIT licence.`;

/** WhiteNoise serves NAME.gz in the place of NAME, to a browser that takes it. */
const compress = {
  name: "compress",
  setup(bundler) {
    bundler.onEnd(({ metafile }) => {
      for (const path of Object.keys(metafile?.outputs ?? {})) {
        if (!/\.(js|css)$/.test(path)) continue;
        writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }));
      }
    });
  },
};

const options = {
  entryPoints: ENTRIES.map((name) => `static/src/${name}`).filter(existsSync),
  outdir: "static/dist",
  bundle: true,
  minify: true,
  sourcemap: process.argv.includes("--watch"),
  target: ["chrome111", "firefox121", "safari16.4"],
  loader: { ".woff2": "file" },
  assetNames: "[name]",
  metafile: true,
  plugins: [compress],
  logLevel: "warning",
};

/** The bundled packages' licences ask that their text travels with every copy. */
function licences() {
  const paths = (name) => ["LICENSE", "LICENCE.md"].map((file) => `node_modules/${name}/${file}`);
  const text = (name) => readFileSync(paths(name).find(existsSync), "utf8");
  return [...BUNDLED.map((name) => `${name}\n\n${text(name)}`), NOTICES].join("\n\n");
}

mkdirSync("static/dist", { recursive: true });
copyFileSync("static/src/favicon.svg", "static/dist/favicon.svg");
writeFileSync("static/dist/licences.txt", licences());

if (process.argv.includes("--watch")) {
  await (await context(options)).watch();
} else {
  await build(options);
}
