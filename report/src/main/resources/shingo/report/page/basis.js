/** What the figures rest on: what was assumed, what to beware of, and how to repeat the run. */

import { el } from "shingo/dom.js";
import { sheet } from "shingo/sheet.js";

/** Further caveats are folded away, so that the figures stay near the headline. */
const OPEN_CAVEATS = 6;

/** @param {string[]} texts */
function list(texts) {
  return el("ul", {}, ...texts.map((text) => el("li", {}, text)));
}

/** @param {string[]} texts */
function caveats(texts) {
  if (texts.length === 0)
    return el(
      "p",
      { id: "caveats", class: "soft" },
      "Every vehicle finished, none was teleported, no signal fell back to its own plan, and there were no warnings.",
    );
  const rest = texts.slice(OPEN_CAVEATS);
  const folded = el("details", {}, el("summary", {}, `${rest.length} more`), list(rest));
  addEventListener("beforeprint", () => (folded.open = true));
  return el(
    "div",
    { id: "caveats", class: "caveats" },
    list(texts.slice(0, OPEN_CAVEATS)),
    rest.length ? folded : null,
  );
}

/** @param {Basis["assumptions"]} all */
function assumptions(all) {
  const items = all.map(({ label, value, generous }) =>
    el(
      "li",
      generous ? { class: "generous" } : {},
      `${label}: `,
      el("strong", {}, value),
      generous ? "\u00a0▲" : null,
    ),
  );
  const marks = all.some(({ generous }) => generous)
    ? el("li", { class: "note" }, "▲ more generous than today's streets")
    : null;
  return el("ul", { id: "assumed", "aria-label": "What was assumed" }, ...items, marks);
}

/**
 * The block under the headline.
 * @param {Basis} basis
 */
export function besideHeadline(basis) {
  return [
    basis.controllers.length
      ? el("p", { id: "controllers", class: "soft" }, basis.controllers.join(" "))
      : null,
    basis.assumptions.length ? assumptions(basis.assumptions) : null,
    basis.caveats && caveats(basis.caveats),
  ];
}

/** @param {Basis} basis */
export function toRepeat({ command, sheets }) {
  const tables = sheets.map((one) => sheet("h3", one));
  const settings = tables.pop() ?? null;
  return el(
    "section",
    { id: "repeat" },
    el("h2", {}, "To repeat this"),
    el("p", {}, el("code", {}, command)),
    ...tables,
    el("details", { class: "on-screen" }, el("summary", {}, "Every setting"), settings),
  );
}
