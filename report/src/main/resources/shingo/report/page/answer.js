/** The three figures at the top, each with a bar for every controller. */

import { el, typeset } from "shingo/dom.js";
import { look } from "shingo/palette.js";

/**
 * @param {Card} card
 * @param {string | null} baseline
 */
function lead({ change, bars, decimals, unit }, baseline) {
  if (!change) return el("p", { class: "big" }, `${bars[0].mean.toFixed(decimals)} ${unit}`);
  const [, value, half] = /^(\S+)(?: \+\/- (\S+))?/.exec(change.text) ?? [];
  const detail = change.shown
    ? `${half ? `± ${half}\u00a0% ` : ""}against ${baseline}`
    : `${typeset(change.text)} against ${baseline}`;
  return el(
    "p",
    { class: change.shown ? "big" : "big unclear" },
    change.shown ? typeset(`${value} %`) : "No difference shown",
    el("span", { class: "soft" }, detail),
  );
}

/**
 * @param {Card} card
 * @param {string | null} baseline
 */
function bars(card, baseline) {
  const most = Math.max(...card.bars.map((bar) => bar.mean + (bar.half ?? 0)), 1e-9);
  const share = (/** @type {number} */ value) => `${(100 * value) / most}%`;
  const cells = card.bars.flatMap(({ controller, mean, half, change }, place) => {
    const { colour } = look(place, controller === baseline);
    const low = Math.max(0, mean - (half ?? 0));
    const fill = el("div", { class: "fill", style: `width:${share(mean)};background:${colour}` });
    const whisker = half
      ? el("div", {
          class: "whisker",
          style: `left:${share(low)};width:${share(mean + half - low)}`,
        })
      : null;
    const interval = half === null ? "" : ` ± ${half.toFixed(card.decimals)}`;
    const saving =
      change && card.bars.length > 2
        ? el(
            "span",
            { class: "soft change" },
            `${typeset(change.text)}${change.shown ? "" : ", not shown"}`,
          )
        : null;
    return [
      el("span", {}, controller),
      el("div", { class: "track" }, fill, whisker),
      el("span", { class: "mean" }, `${mean.toFixed(card.decimals)}${interval} ${card.unit}`),
      saving,
    ];
  });
  return el("div", { class: "bars" }, ...cells);
}

/**
 * @param {{ method: string, cards: Card[] }} answer
 * @param {string | null} baseline
 */
export function answer({ method, cards }, baseline) {
  const sections = cards.map((card) =>
    el("section", {}, el("h3", {}, card.title), lead(card, baseline), bars(card, baseline)),
  );
  return el(
    "div",
    { id: "answer" },
    el("div", { class: "columns" }, ...sections),
    el("p", { class: "soft" }, method),
  );
}
