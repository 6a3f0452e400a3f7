/** Colours from the Okabe–Ito set. Each also has a shape, a dash or a label that says the same. */

export const INK = "#1b2430";
export const SOFT = "#566273";
export const GRID = "#e6e9ee";
export const BLUE = "#0072b2";
export const GREEN = "#009e73";
export const AMBER = "#e6b400";
export const RED = "#d0361b";
export const PURPLE = "#b0448a";
export const QUEUE = "#ffc27a";
export const GROUP = "#009e7338";

const CONTROLLERS = [BLUE, "#e69f00", GREEN, "#cc79a7", "#56b4e9", "#d55e00", "#000000"];
const DASHES = [[], [10, 4], [2, 4], [10, 4, 2, 4], [16, 6], [5, 5], [2, 8]];

/**
 * How a controller is drawn, the same all over the page. The baseline is grey.
 * @param {number} place
 * @param {boolean} baseline
 */
export function look(place, baseline) {
  return {
    colour: baseline ? "#7d8896" : CONTROLLERS[place % CONTROLLERS.length],
    dash: DASHES[place % DASHES.length],
  };
}

/**
 * How one curve of a family is drawn. Its colour runs from a light orange through red to a dark
 * blue, so the order also shows in grey.
 * @param {Member} member
 */
export function lookInFamily({ controller, shade }) {
  return {
    colour:
      shade === null
        ? "#7d8896"
        : `hsl(${Math.round(400 - 180 * shade) % 360}, 80%, ${Math.round(54 - 26 * shade)}%)`,
    dash: DASHES[controller % DASHES.length],
  };
}
