/** A chaos report: what failed, how each check fared, and every run with its faults in time. */

import { el } from "shingo/dom.js";
import { saveButton } from "shingo/save.js";
import { csv, sheet } from "shingo/sheet.js";

const MARKS = { passed: "✓", failed: "✗", skipped: "–" };

/** Further failures are folded away, so that the runs stay within reach. */
const OPEN_FAILURES = 3;

/** @param {Chaos} chaos */
export function chaosCaveats({ caveats }) {
  const items = caveats.map((text) => el("li", {}, text));
  return items.length
    ? el("div", { id: "caveats", class: "caveats" }, el("ul", {}, ...items))
    : null;
}

/** @param {ChaosFailure} failure */
function failureBlock({ reasons, needs, replay }) {
  const told = reasons.flatMap((reason) => {
    const [sentence, ...lines] = reason.split("\n");
    const traceback = lines.map((line) => line.replace(/^ {4}/, "")).join("\n");
    return [el("p", {}, sentence), lines.length ? el("pre", {}, traceback) : null];
  });
  return el(
    "div",
    { class: "failure" },
    ...told,
    el("p", { class: "soft" }, `${needs} To replay it: `, el("code", {}, replay)),
  );
}

/** @param {ChaosFailure[]} all */
function failures(all) {
  const rest = all.slice(OPEN_FAILURES);
  const seeds = rest.map(({ seed }) => seed).join(", ");
  const folded = el(
    "details",
    {},
    el("summary", {}, `${rest.length} more, with ${rest.length > 1 ? "seeds" : "seed"} ${seeds}`),
    ...rest.map(failureBlock),
  );
  return el(
    "section",
    { id: "failures" },
    el("h2", {}, "Failures"),
    ...all.slice(0, OPEN_FAILURES).map(failureBlock),
    rest.length ? folded : null,
  );
}

/** @param {ChaosFault} fault */
function faultWords({ kind, place, fromSeconds, untilSeconds }) {
  const where = place === "at=[]" ? "everywhere" : place.replace(/=\[(.*)]$/, " $1");
  return [el("strong", {}, kind), ` ${where}, ${fromSeconds}–${untilSeconds}\u00a0s`];
}

/**
 * A line for each fault. All runs share the scale, and the grey bar is as long as this one.
 * @param {ChaosRun} run
 * @param {number} longest
 */
function timeLine({ faults, seconds, delays }, longest) {
  /** @type {(kind: string, from: number, until: number) => HTMLElement} */
  const bar = (kind, from, until) =>
    el("span", {
      class: kind,
      style: `left:${(100 * from) / longest}%;width:${(100 * (until - from)) / longest}%`,
    });
  const track = (/** @type {HTMLElement | null} */ fault) =>
    el(
      "span",
      { class: "time" },
      bar("ran", 0, seconds),
      delays && bar("compared", delays.fromSecond, delays.untilSecond),
      fault,
    );
  const lines = faults.map((fault) =>
    el(
      "li",
      { title: fault.text },
      el("span", {}, ...faultWords(fault)),
      track(bar("fault", fault.fromSeconds, fault.untilSeconds)),
    ),
  );
  const none = el("li", {}, el("span", {}, "no fault"), track(null));
  return el("ul", { class: "faults" }, ...(lines.length ? lines : [none]));
}

/** @param {ChaosRun} run */
function delayCells({ delays }) {
  return [delays?.seconds, delays?.twinSeconds, delays?.ownPlanSeconds].map(
    (seconds) => seconds?.toFixed(1) ?? "-",
  );
}

/**
 * @param {ChaosRun} run
 * @param {string[]} checks
 * @param {number} longest
 */
function runRow(run, checks, longest) {
  const [delay, twin, plan] = delayCells(run);
  const verdicts = run.verdicts.map((verdict, place) => {
    const words = `${checks[place]}: ${verdict}`;
    return el(
      "td",
      {
        class: `verdict ${verdict}`,
        title: words,
        "aria-label": words,
        "data-check": checks[place],
      },
      MARKS[verdict],
    );
  });
  return el(
    "tr",
    run.verdicts.includes("failed") ? { class: "failed" } : {},
    el(
      "th",
      { scope: "row" },
      `Seed ${run.seed}`,
      el("span", { class: "soft" }, `${run.equipment}, ${run.seconds}\u00a0s`),
    ),
    el("td", { class: "timed" }, timeLine(run, longest)),
    el(
      "td",
      { class: "delays" },
      run.delays && `${delay}\u00a0s`,
      run.delays && el("span", { class: "soft" }, `twin ${twin}, own plan ${plan}`),
    ),
    ...verdicts,
  );
}

/** @param {Chaos} chaos */
function runsCsv({ runs, checks }) {
  const delays = ["signal delay (s)", "twin (s)", "own plan (s)"];
  return csv([
    ["seed", "equipment", "length (s)", "faults", ...delays, ...checks],
    ...runs.map((run) => [
      run.seed,
      run.equipment,
      `${run.seconds}`,
      run.faults.map(({ text }) => text).join(" | "),
      ...delayCells(run),
      ...run.verdicts,
    ]),
  ]);
}

/** @param {Chaos} chaos */
function everyRun(chaos) {
  const { runs, checks, omitted } = chaos;
  const title = "Every run";
  const longest = Math.max(1, ...runs.map((run) => run.seconds));
  const head = el(
    "tr",
    {},
    el("th", { scope: "col" }, "run"),
    el("th", { scope: "col" }, "its faults"),
    el("th", { scope: "col" }, "delay at a signal"),
    ...checks.map((check) => el("th", { scope: "col", class: "verdict" }, el("span", {}, check))),
  );
  const cut = omitted ? ` ${omitted} more runs are only in result.json.` : "";
  return el(
    "section",
    { id: "runs" },
    el(
      "div",
      { class: "heading" },
      el("h2", {}, title),
      saveButton("CSV", () => ({ title, text: runsCsv(chaos) })),
    ),
    el(
      "p",
      { class: "soft" },
      `Each time line goes from 0 to ${longest}\u00a0s. Grey is the run, orange a fault, and blue the time in which the delay was measured. ✓\u00a0passed, ✗\u00a0failed, –\u00a0skipped.${cut}`,
    ),
    el(
      "table",
      {},
      el("thead", {}, head),
      el("tbody", {}, ...runs.map((run) => runRow(run, checks, longest))),
    ),
  );
}

/** @param {Chaos} chaos */
export function chaosSections(chaos) {
  const skipped =
    "A check is skipped if the run gave it nothing to judge, or ended at another failure.";
  return [
    ...(chaos.failures.length ? [failures(chaos.failures)] : []),
    el(
      "section",
      { id: "checks" },
      sheet("h2", chaos.verdicts),
      el("p", { class: "soft" }, `${chaos.limits} ${skipped}`),
    ),
    everyRun(chaos),
  ];
}
