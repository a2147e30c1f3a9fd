/** Inlay hints: the arrays that assignments bind, that callers pass and that functions return. */
import { dtypeText } from "../domain/dtypes/describe";
import { sizeText } from "../domain/shapes/shape";
import type { SourceFile } from "../infer/api";
import {
  type Inspection,
  inspectionOf,
  type Sighting,
  sightingsWithOutputs,
} from "../infer/queries/inspection";
import type { Span } from "../syntax/tree";
import type { Project } from "../workspace/workspace";
import { type Site, sitesIn } from "./hint-sites";
import type { Hint } from "./results";
import type { HintSettings } from "./settings";

const keyOf = ({ start, end }: Span): string => `${start}-${end}`;

/** Whether the source already says the dtype and, in order, every size. */
function isSpelt({ info }: Inspection, source: string): boolean {
  if (!info?.dtype || !info.shape || !source.includes(dtypeText(info.dtype))) return false;
  const words = source.replace(/[^\w*+\-/]+/g, " ");
  return info.shape.length > 0 && ` ${words} `.includes(` ${info.shape.map(sizeText).join(" ")} `);
}

const isVague = ({ info }: Inspection): boolean =>
  info !== null && !info.dtype && (info.shape ?? []).every((dim) => sizeText(dim) === "?");

function isShown(
  { show }: HintSettings,
  site: Site,
  inspection: Inspection,
  latest: ReadonlyMap<string, string>,
): boolean {
  const { hasArray, text } = inspection;
  if (!hasArray || /^(\?\[\.\.\.\]|scalar)$/.test(text)) return false;
  if (show === "all") return true;
  if (isVague(inspection) || isSpelt(inspection, site.source)) return false;
  return (
    show !== "changes" || ![site.name, ...site.reads].some((name) => latest.get(name) === text)
  );
}

function hintFor({ offset, prefix }: Site, text: string, { maxLength }: HintSettings): Hint {
  const characters = [...text];
  if (characters.length <= maxLength) return { offset, label: prefix + text, tooltip: null };
  const label = `${prefix}${characters.slice(0, maxLength - 1).join("")}…`;
  return { offset, label, tooltip: text };
}

export function hintsIn(
  project: Project,
  file: SourceFile,
  span: Span,
  settings: HintSettings,
): Hint[] {
  if (settings.show === "off") return [];
  // Whether a hint repeats another must not depend on how far the window is scrolled.
  const wanted = settings.show === "changes" ? { start: 0, end: span.end } : span;
  const sites = sitesIn(file, wanted, settings.parameters);
  if (sites.length === 0) return [];
  const seen = new Map<string, Sighting[]>(sites.map(({ node }) => [keyOf(node), []]));
  const query = sightingsWithOutputs(sites.map(({ node }) => node));
  for (const sighting of project.analyzer.ask(file, query, project.callersOf(file)))
    seen.get(keyOf(sighting))?.push(sighting);

  const hints: Hint[] = [];
  const latestByScope = new Map<Span, Map<string, string>>();
  for (const site of sites) {
    const latest = latestByScope.get(site.scope) ?? new Map<string, string>();
    latestByScope.set(site.scope, latest);
    const inspection = inspectionOf(
      (seen.get(keyOf(site.node)) ?? []).filter(({ isOutput }) => isOutput === site.showsOutput),
    );
    if (inspection && site.offset >= span.start && isShown(settings, site, inspection, latest))
      hints.push(hintFor(site, inspection.text, settings));
    latest.set(site.name, inspection?.text ?? "");
  }
  return hints.sort((a, b) => a.offset - b.offset);
}
