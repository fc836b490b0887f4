/** Prints, as JSON, every message that static/src gives to `t`. `make messages` reads it. */

import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** These folders have their own `t`, which gives the context. */
const CONTEXTS = { "static/src/desk/": "desk", "static/src/projector/": "projector", "static/src/replay/": "replay", "static/src/panels/requests/": "requests" };

function messagesIn(file) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const literal = (node) => {
    if (ts.isStringLiteralLike(node)) return node.text;
    const { line } = source.getLineAndCharacterOfPosition(node.getStart(source));
    console.error(`${file}:${line + 1}: t() takes a literal, or it can't be translated`);
    process.exitCode = 1;
    return "";
  };
  const messages = [];
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.text === "t") {
      const [text, , context] = node.arguments;
      const usual = Object.entries(CONTEXTS).find(([folder]) => file.startsWith(folder))?.[1];
      messages.push({ file, text: literal(text), context: context ? literal(context) : usual });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return messages;
}

const files = readdirSync("static/src", { recursive: true })
  .filter((name) => /(?<!\.d)\.tsx?$/.test(name))
  .map((name) => `static/src/${name.replaceAll("\\", "/")}`);
console.log(JSON.stringify(files.sort().flatMap(messagesIn)));
