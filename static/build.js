/** Builds static/dist, which Django serves, from static/src. */

import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { build, context } from "esbuild";
import subsetFont from "subset-font";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const ENTRIES = [
  "terminal.tsx",
  "replay.tsx",
  "chart-library.ts",
  "request-screens.ts",
  "room.tsx",
  "desk.tsx",
  "projector.tsx",
  "theme.ts",
  "print.ts",
  "site.css",
  "statement.css",
  "report.css",
  "drills.css",
  "admin.css",
  "rulebook.css",
];
const BUNDLED = [
  "preact",
  "@preact/signals",
  "@preact/signals-core",
  "dockview-core",
  "lightweight-charts",
  "@fontsource-variable/inter",
];

/** What a package asks to be said, besides its licence file or for want of one. */
const NOTICES = `TradingView Lightweight Charts™
Copyright (c) 2026 TradingView, Inc. https://www.tradingview.com/
It includes fancy-canvas, by TradingView, Inc., under the MIT licence.`;

/** WhiteNoise serves NAME.br or NAME.gz in the place of NAME, to a browser that takes it. */
const compress = {
  name: "compress",
  setup(bundler) {
    bundler.onEnd(({ metafile }) => {
      for (const path of Object.keys(metafile?.outputs ?? {})) {
        if (!/\.(js|css)$/.test(path)) continue;
        const built = readFileSync(path);
        const params = {
          [constants.BROTLI_PARAM_QUALITY]: process.argv.includes("--watch") ? 4 : 11,
        };
        writeFileSync(`${path}.gz`, gzipSync(built, { level: 9 }));
        writeFileSync(`${path}.br`, brotliCompressSync(built, { params }));
      }
    });
  },
};

const span = (first, last) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
const LETTERS = `${span(0x20, 0x7e)}${span(0xa0, 0xff)}${span(0x2010, 0x2027)}−↑↓€™‹›`;
const fonts = new Map();

/** Without the weights and letters that no page uses, the font is 20 KB lighter. */
const trimFont = {
  name: "trim-font",
  setup(bundler) {
    bundler.onLoad({ filter: /\.woff2$/ }, async ({ path }) => {
      const kept = { targetFormat: "woff2", variationAxes: { wght: { min: 400, max: 700 } } };
      if (!fonts.has(path)) fonts.set(path, subsetFont(readFileSync(path), LETTERS, kept));
      return { contents: await fonts.get(path), loader: "file" };
    });
  },
};

/** What is fetched on demand takes the terminal's modules from the page, as frame/lent.ts lends them. */
const borrow = {
  name: "borrow",
  setup(bundler) {
    bundler.onResolve({ filter: /^(\.\.\/|@?preact)/ }, ({ path, importer }) => {
      if (!/panels.requests.[\w-]+\.tsx?$/.test(importer)) return undefined;
      const lent = readFileSync("static/src/frame/lent.ts", "utf8").includes(`"${path}":`);
      const errors = lent ? [] : [{ text: `frame/lent.ts does not lend ${path}` }];
      return { path, namespace: "lent", errors };
    });
    bundler.onLoad({ filter: /./, namespace: "lent" }, ({ path }) => ({
      contents: `module.exports = globalThis.lentModules[${JSON.stringify(path)}]`,
    }));
  },
};

const options = {
  entryPoints: ENTRIES.map((name) => `static/src/${name}`).filter(existsSync),
  outdir: "static/dist",
  bundle: true,
  minify: true,
  sourcemap: process.argv.includes("--watch"),
  target: ["chrome111", "firefox121", "safari16.4"],
  assetNames: "[name]",
  metafile: true,
  plugins: [borrow, trimFont, compress],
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
