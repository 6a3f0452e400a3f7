/** Builds elements. Strings only ever become text. */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string | null)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child) => child !== null));
  return element;
}

/**
 * @param {string} text
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 */
export function button(text, attributes, action) {
  const element = el("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/**
 * A list to choose from, which reports the place of the choice.
 * @param {Record<string, string>} attributes
 * @param {string[]} options
 * @param {number} chosen
 * @param {(place: number) => void} action
 */
export function choice(attributes, options, chosen, action) {
  const element = el("select", attributes);
  for (const option of options) element.append(el("option", {}, option));
  element.selectedIndex = chosen;
  element.addEventListener("change", () => action(element.selectedIndex));
  return element;
}

/**
 * Gives a number and its interval their proper signs. Any other text stays as it is.
 * @param {string} text
 */
export function typeset(text) {
  const number = /^[+-]?[\d.]+( \+\/- [\d.]+)?( %)?$/.test(text);
  return number ? text.replace("+/-", "±").replace("-", "−").replaceAll(" ", "\u00a0") : text;
}

/**
 * A cell with a long name in it may break anywhere, or it would push the figures out of sight.
 * @param {string} cell
 * @returns {Record<string, string>}
 */
function breaking(cell) {
  return /\S{15}/.test(cell) ? { class: "long" } : {};
}

/** @param {string[][]} rows the first heads the table */
export function table([head, ...rows]) {
  return el(
    "div",
    { class: "sheet" },
    el(
      "table",
      {},
      el(
        "thead",
        {},
        el("tr", {}, ...head.map((cell) => el("th", { scope: "col", ...breaking(cell) }, cell))),
      ),
      el(
        "tbody",
        {},
        ...rows.map((row) =>
          el("tr", {}, ...row.map((cell) => el("td", breaking(cell), typeset(cell)))),
        ),
      ),
    ),
  );
}

/**
 * Clears a canvas at this size, and gives a pen that draws on it in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function pen(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const [across, down] = [width, height].map((size) =>
    Math.max(1, Math.round(size * devicePixelRatio)),
  );
  if (canvas.width !== across || canvas.height !== down)
    [canvas.width, canvas.height] = [across, down];
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.font = "12px system-ui, sans-serif";
  context.textBaseline = "middle";
  return context;
}

/** @param {number} seconds */
export function clock(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/**
 * Cuts the middle out of a long name, since its two ends tell it from others.
 * @param {string} name
 */
export function short(name, most = 24) {
  return name.length <= most ? name : `${name.slice(0, most - 7)}…${name.slice(-6)}`;
}
