/** Who gains and who pays: by vehicle, by class of road user, and by signal. */

import { chart } from "shingo/chart.js";
import { choice, el } from "shingo/dom.js";
import { room, sheet } from "shingo/sheet.js";
import { drawMap } from "shingo/signal-map.js";
import { figure, redraw } from "shingo/svg.js";

/** @import { Streets } from "shingo/streets.js" */

/** @param {VehicleSpread} spread */
function byVehicle({ summary, chart: curves, table }) {
  return [
    el("p", { id: "slower" }, summary),
    el(
      "div",
      { class: "columns wide" },
      el("div", { id: "spread" }, chart("h3", curves, null)),
      el("div", { id: "vehicles" }, sheet("h3", table)),
    ),
  ];
}

export class BreakdownView {
  #body = el("div");
  #chosen = -1;
  #data;
  #streets;
  #pick;

  /**
   * @param {Breakdown} data
   * @param {Streets | null} streets
   * @param {(signal: number) => void} pick is told of the signal that is clicked on the map
   */
  constructor(data, streets, pick) {
    this.#data = data;
    this.#streets = streets;
    this.#pick = pick;
    const names = (data.signals.length ? data.signals : data.vehicles).map(
      ({ controller }) => controller,
    );
    const controllers = choice({ id: "compared" }, names, 0, (place) => this.#show(names[place]));
    this.element = el(
      "section",
      { id: "breakdown" },
      el(
        "div",
        { class: "controls" },
        el("h2", {}, `Who gains and who pays${data.of}`),
        names.length > 1 ? el("label", {}, "Under", controllers) : null,
      ),
      this.#body,
      el(
        "p",
        { class: "soft" },
        "A signal's figures cover its junction and the last 300 m before it. They leave out the wait to enter the map, and pulling away beyond the junction.",
      ),
    );
    this.#show(names[0]);
  }

  /** @param {string | undefined} name the controller's */
  #show(name) {
    const { vehicles, signals, classes } = this.#data;
    const spread = vehicles.find(({ controller }) => controller === name);
    const changes = signals.find(({ controller }) => controller === name);
    this.#body.replaceChildren(
      ...(spread ? byVehicle(spread) : []),
      ...(changes ? this.#bySignal(changes) : [sheet("h3", classes)]),
    );
    this.mark(this.#chosen);
  }

  /** @param {SignalChanges} one */
  #bySignal({ controller, summary, changes, table, worse }) {
    const streets = this.#streets;
    const { classes } = this.#data;
    const map =
      streets && changes.length
        ? figure(
            "h3",
            `Change in delay per vehicle under ${controller}`,
            (width) => drawMap(streets, changes, width, this.#chosen, this.#pick),
            () => [
              ["signal", "east (m)", "north (m)", "change in delay (s)"],
              ...streets.signals.map(({ name, at }, signal) => [
                name,
                ...[at.x, at.y].map((metres) => (Number.isFinite(metres) ? metres.toFixed(1) : "")),
                String(changes[signal]),
              ]),
            ],
          )
        : null;
    return [
      el("p", { id: "worse" }, summary),
      el(
        "div",
        { class: "columns wide" },
        map && el("div", { id: "signal-map" }, map),
        el("div", { id: "classes", ...room(classes) }, sheet("h3", classes)),
      ),
      el("div", { id: "signals" }, sheet("h3", table, true)),
      el("div", { id: "worse-places" }, worse && sheet("h3", worse, true)),
    ];
  }

  /**
   * Rings a signal on the map, and shades its row.
   * @param {number} signal
   */
  mark(signal) {
    this.#chosen = signal;
    const name = this.#streets?.signals[signal]?.name;
    for (const row of this.#body.querySelectorAll("#signals tbody tr"))
      row.classList.toggle("chosen", row.firstChild?.textContent === name);
    this.#body.querySelectorAll("#signal-map .drawing").forEach(redraw);
  }
}
