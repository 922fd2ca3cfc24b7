// Builds the two HTML files of src/web: the page, and the template of `--format html`. For the page alone:
// node src/tools/web.js FILE
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { Marked, Renderer } from "marked";
import { licences } from "./licences.js";
import { ROOT } from "./root.js";

const FOR_BROWSERS = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "browser",
  target: ["chrome123", "firefox120", "safari17.5"],
  loader: { ".svg": "dataurl" },
  minify: true,
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
  write: false,
};

const read = (file, encoding = "utf8") => readFileSync(join(ROOT, file), encoding);

async function bundled(entry, constants = {}, options = {}) {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const { outputFiles, metafile } = await build({
    ...FOR_BROWSERS,
    entryPoints: [entry],
    define,
    ...options,
  });
  return outputFiles[0].text + (entry.endsWith(".css") ? "" : licences(metafile));
}

/** Each page of docs/rules as HTML, without its title. Links to other rules stay, and the views follow them. */
function rulePages() {
  const marked = new Marked({
    renderer: {
      heading({ depth, tokens }) {
        return depth === 1 ? "" : `<h${depth + 1}>${this.parser.parseInline(tokens)}</h${depth + 1}>`;
      },
      // Each word moves to the next line as a whole. One that is longer than a line breaks after a slash, a dot or a tag.
      codespan(token) {
        const html = Renderer.prototype.codespan.call(this, token).slice("<code>".length, -"</code>".length);
        const spans = (parts) => parts.map((part) => `<span>${part}</span>`).join("");
        const word = (text) => `<span>${spans(text.split(/(?<=\w[/.])(?=\w)|(?<=&gt;)/))}</span>`;
        return `<code>${html.replace(/\S+/g, word)}</code>`;
      },
      code(token) {
        return Renderer.prototype.code.call(this, token).replace("<pre>", '<pre tabindex="0">');
      },
      table(token) {
        return `<div class="scroller" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
      link({ href, tokens }) {
        const [, rule] = /^([a-z-]+)\.md/.exec(href) ?? [];
        const text = this.parser.parseInline(tokens);
        return rule === undefined ? text : `<a href="#${rule}">${text}</a>`;
      },
    },
  });
  const pages = readdirSync(join(ROOT, "docs/rules"));
  return Object.fromEntries(
    pages.map((file) => [basename(file, ".md"), marked.parse(read(`docs/rules/${file}`))]),
  );
}

/** The policy lets only this script and this style run, and names no source from which anything could be loaded. */
async function document({ title, entry, content, hasEngine }) {
  const constants = { RULE_PAGES: rulePages(), VERSION: JSON.parse(read("package.json")).version };
  const [script, style] = await Promise.all([bundled(entry, constants), bundled("src/web/styles/index.css")]);
  if (/<!--|<\/script/i.test(script)) throw new Error(`${entry} holds text that would end its element`);
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  // A parser reads every line break as a line feed, and the hash must be of what it reads.
  const code = script.replace(/\r\n?/g, "\n");
  const policy = [
    "default-src 'none'",
    `script-src ${hash(code)}${hasEngine ? " 'wasm-unsafe-eval'" : ""}`,
    `style-src ${hash(style)}`,
    `worker-src ${hasEngine ? "blob:" : "'none'"}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:image/svg+xml;base64,${read("src/web/styles/icon.svg", "base64")}">
<style>${style}</style>
</head>
<body>
${content}
<script>${code}</script>
</body>
</html>
`;
}

let template;

/** src/reports/html/html.ts puts a run into it. */
export function reportTemplate() {
  return (template ??= document({
    title: "mrjar-check report",
    entry: "src/web/report.tsx",
    content: "<slot></slot>",
  }));
}

/** The kernel must have been built. */
export async function page() {
  const engine = await bundled(
    "src/web/engine/worker.ts",
    { JDK_INDEX: read("src/platform/jdk-api.bin", "base64") },
    {
      // java-class-tools asks for it only when it is given a path.
      external: ["fs"],
      // For the reading of tars.
      inject: ["src/web/engine/buffer.ts"],
      alias: { "node:path": "path-browserify" },
    },
  );
  // As src/web/page/assets.ts reads them.
  const assets = {
    engine,
    template: await reportTemplate(),
    sample: read("sample-jars/invalid.jar", "base64"),
  };
  return document({
    title: "mrjar-check: will this jar run on every Java?",
    entry: "src/web/page.tsx",
    content: `<p id="plain">This page needs JavaScript, because it checks jars on your own machine.</p>
<script type="application/json" id="data">${JSON.stringify(assets).replaceAll("<", "\\u003c")}</script>`,
    hasEngine: true,
  });
}

if (process.argv[1] === import.meta.filename)
  void page().then((html) => writeFileSync(process.argv[2], html));
