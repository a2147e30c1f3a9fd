/** A stub report as one HTML page that loads nothing else. */
import { createHash } from "node:crypto";
import {
  GRADES,
  type GradedFunction,
  MEANINGS,
  SCORE_MEANING,
  type StubReport,
  type Witness,
} from "../features/stubs/report/grades";
import { SCRIPT, STYLE } from "./stub-report-assets";
import { printable } from "./terminal";

interface Markup {
  readonly source: string;
}

type Content = string | number | Markup | readonly Markup[];

function sourceOf(content: Content): string {
  if (typeof content === "object")
    return "source" in content ? content.source : content.map(sourceOf).join("\n");
  return printable(String(content)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Every string that is put in is escaped, so it stays text in an element or a quoted attribute. */
function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return { source: String.raw({ raw: parts }, ...contents.map(sourceOf)) };
}

const hashOf = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

function moduleBar(module: StubReport["modules"][number]): Markup {
  const label = GRADES.map((grade) => `${module[grade]} ${grade}`).join(", ");
  const segments = GRADES.flatMap((grade, at) => {
    const start = GRADES.slice(0, at).reduce((sum, earlier) => sum + module[earlier], 0);
    if (module[grade] === 0) return [];
    return [html`<rect class="${grade}" x="${start}" width="${module[grade]}" height="1"/>`];
  });
  return html`<button class="module" value="${module.name}" title="${label}">
<code>${module.name}</code>
<svg viewBox="0 0 ${module.functions} 1" preserveAspectRatio="none" role="img" aria-label="${label}">${segments}</svg>
<span>${module.judged} of ${module.functions}</span><span>${module.score?.toFixed(1) ?? "–"}</span>
</button>`;
}

const witnessBlock = ({ call, declared, actual }: Witness): Markup =>
  html`<div class="witness"><code>${call}</code>
<dl><dt>declared</dt> <dd><code>${declared}</code></dd>
<dt>actual</dt> <dd><code>${actual}</code></dd></dl></div>`;

function functionRow(fn: GradedFunction): Markup {
  const [first, ...others] = fn.witnesses.map(witnessBlock);
  const more = html`<details><summary>${others.length} more</summary>${others}</details>`;
  const place = `${fn.file.slice(fn.file.lastIndexOf("/") + 1)}:${fn.line}`;
  return html`<tr class="${fn.grade}" data-name="${fn.name}" data-module="${fn.module}" data-rank="${GRADES.indexOf(fn.grade)}">
<td><code>${fn.name}</code> <small title="${fn.file}">${place}</small></td>
<td><code>${fn.module}</code></td>
<td class="grade">${fn.grade}</td>
<td>${first ?? html`<small>${fn.reason ?? ""}</small>`}${others.length > 0 ? more : ""}</td>
</tr>`;
}

export function reportPage(report: StubReport): string {
  const { summary, modules } = report;
  const title = `Stubs of ${report.package} ${report.version ?? ""}`.trim();
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}`;
  const score = summary.score === null ? "" : ` The score is ${summary.score}: ${SCORE_MEANING}.`;
  const tiles = GRADES.map(
    (grade) =>
      html`<div class="card ${grade}"><b>${summary[grade]}</b> ${grade}<small>${MEANINGS[grade]}</small></div>`,
  );
  const options = (names: readonly string[]): Markup[] =>
    names.map((name) => html`<option value="${name}">${name}</option>`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${{ source: STYLE }}</style>
</head>
<body><main>
<h1>${title}</h1>
<p>arraylens judged ${summary.judged} of ${summary.functions} public functions.${score}</p>
<div class="tiles">${tiles}</div>
<h2>Modules, the worst first</h2>
<div class="card" id="modules">
<div class="module"><small>module</small><small>grades</small><small>judged</small><small>score</small></div>
${modules.map(moduleBar)}
</div>
<h2>Functions</h2>
<div class="filters">
<input class="card" id="search" type="search" aria-label="Filter" placeholder="Filter by name, call or type">
<select class="card" id="grade" aria-label="Grade"><option value="">Every grade</option>${options(GRADES)}</select>
<select class="card" id="module" aria-label="Module"><option value="">Every module</option>${options(modules.map(({ name }) => name).sort())}</select>
<output id="shown"></output>
</div>
<div class="card scroll"><table>
<thead><tr>
<th data-key="name"><button>Function</button></th>
<th data-key="module"><button>Module</button></th>
<th data-key="rank" aria-sort="ascending"><button>Grade</button></th>
<th>Witness</th>
</tr></thead>
<tbody>${report.functions.map(functionRow)}</tbody>
</table></div>
</main>
<script>${{ source: SCRIPT }}</script>
</body>
</html>
`.source;
}
