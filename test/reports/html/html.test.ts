import { readFileSync } from "node:fs";
import { join } from "node:path";
import { htmlReport, REPORT_TEMPLATE } from "../../../src/reports/html/html.js";
import { runReport } from "../../../src/reports/report.js";
import { ROOT } from "../../support/index.js";

const template = readFileSync(join(ROOT, REPORT_TEMPLATE), "utf8");

function runNaming(text) {
  const finding = {
    rule: "api-changed",
    severity: "error",
    entry: text,
    message: text,
    consequence: text,
    fix: text,
  };
  const jar = {
    path: text,
    status: "invalid",
    multiRelease: true,
    releases: [11],
    findings: [finding],
    suppressed: [],
  };
  return { report: runReport([jar]), strict: false };
}

const tagsIn = (html) => html.match(/<[a-z!/][^\s>]*/gi);

test.each([
  "plain",
  "\u009b\u202e\ud800 ##[error]",
  "</script><script>alert(1)</script>",
  "<!--<script>",
  "</pre><img src=x>",
  "$& $` $'",
  "<slot></slot>",
])("the name %s adds no markup, and is read back as it was", (name) => {
  const html = htmlReport(runNaming(name), template);

  expect(tagsIn(html)).toEqual(tagsIn(htmlReport(runNaming("a"), template)));
  expect(JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1])).toEqual(runNaming(name));
});

test("the text report stands in the page, for hosts that forbid scripts", () => {
  const [, plain] = /<pre id="plain">(.*?)<\/pre>/s.exec(htmlReport(runNaming("a<b"), template));

  expect(plain).toContain("error api-changed in a&#60;b");
  expect(plain).toMatch(/Failed: 1 error and 0 warnings in 1 jar\n$/);
});

test("the template has no engine, and a policy that allows no source", () => {
  expect(template).not.toContain("WebAssembly");
  expect(template.length).toBeLessThan(250_000);
  expect(/Content-Security-Policy" content="(.*?)"/.exec(template)[1].replace(/'sha256-.*?'/g, "HASH")).toBe(
    "default-src 'none'; script-src HASH; style-src HASH; worker-src 'none'; img-src data:; base-uri 'none'; form-action 'none'",
  );
});
