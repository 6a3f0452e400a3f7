/** The part of the map that is in view, and the mouse and keys that move it. */

const LEAST_SCALE = 0.005;
const MOST_SCALE = 30;
const KEY_PIXELS = 60;
const CLICK_PIXELS = 4;
export const ZOOM_STEP = 1.5;

export class Camera {
  x = 0;
  y = 0;
  /** Pixels to the metre. */
  scale = 1;
  /** Until it is moved, it follows the size of the canvas. */
  #atHome = true;
  #home;

  /**
   * @param {Point[]} places what the first view holds
   * @param {number} marginM
   */
  constructor(places, marginM) {
    const span = (/** @type {"x" | "y"} */ way) =>
      places.reduce(
        ([low, high], at) => [Math.min(low, at[way]), Math.max(high, at[way])],
        [Infinity, -Infinity],
      );
    const [[west, east], [south, north]] = [span("x"), span("y")];
    this.#home = {
      x: (west + east) / 2,
      y: (south + north) / 2,
      wideM: east - west + 2 * marginM,
      highM: north - south + 2 * marginM,
    };
  }

  /** The middle of the first view. */
  get middle() {
    return { x: this.#home.x, y: this.#home.y };
  }

  home() {
    this.#atHome = true;
  }

  /** @param {HTMLElement} canvas */
  fit({ clientWidth, clientHeight }) {
    if (this.#atHome) {
      const { x, y, wideM, highM } = this.#home;
      Object.assign(this, {
        x,
        y,
        scale: Math.max(LEAST_SCALE, Math.min(clientWidth / wideM, clientHeight / highM)),
      });
    }
  }

  /** @param {Point} place */
  centre({ x, y }) {
    Object.assign(this, { x, y });
    this.#atHome = false;
  }

  /**
   * @param {number} right in pixels
   * @param {number} down
   */
  pan(right, down) {
    this.centre({ x: this.x + right / this.scale, y: this.y - down / this.scale });
  }

  /**
   * Keeps the point still that lies so far right of the middle, and below it.
   * @param {number} factor
   */
  zoom(factor, right = 0, down = 0) {
    this.pan(right, down);
    this.scale = Math.min(MOST_SCALE, Math.max(LEAST_SCALE, this.scale * factor));
    this.pan(-right, -down);
  }

  /**
   * Lets a canvas move the camera.
   * @param {HTMLCanvasElement} canvas
   * @param {(place: Point, byKey: boolean) => void} pick takes a click, or the middle on Enter
   */
  steerFrom(canvas, pick) {
    const fromMiddle = (/** @type {MouseEvent} */ event) => [
      event.offsetX - canvas.clientWidth / 2,
      event.offsetY - canvas.clientHeight / 2,
    ];
    /** @type {{ x: number, y: number, dragging: boolean } | null} */
    let held = null;
    canvas.addEventListener("pointerdown", (event) => {
      held = { x: event.clientX, y: event.clientY, dragging: false };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", ({ clientX: x, clientY: y }) => {
      if (held && (held.dragging || Math.hypot(x - held.x, y - held.y) > CLICK_PIXELS)) {
        this.pan(held.x - x, held.y - y);
        held = { x, y, dragging: true };
      }
    });
    canvas.addEventListener("pointerup", (event) => {
      const [right, down] = fromMiddle(event);
      if (held && !held.dragging)
        pick({ x: this.x + right / this.scale, y: this.y - down / this.scale }, false);
      held = null;
    });
    canvas.addEventListener("pointercancel", () => (held = null));
    canvas.addEventListener(
      "wheel",
      (event) => {
        // Until the map has been clicked, the wheel scrolls the page past it.
        if (document.activeElement === canvas || event.ctrlKey) {
          event.preventDefault();
          this.zoom(1.2 ** -Math.sign(event.deltaY), ...fromMiddle(event));
        }
      },
      { passive: false },
    );
    /** @type {Record<string, (() => void) | undefined>} */
    const keys = {
      ArrowLeft: () => this.pan(-KEY_PIXELS, 0),
      ArrowRight: () => this.pan(KEY_PIXELS, 0),
      ArrowUp: () => this.pan(0, -KEY_PIXELS),
      ArrowDown: () => this.pan(0, KEY_PIXELS),
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      0: () => this.home(),
      Enter: () => pick(this, true),
    };
    canvas.addEventListener("keydown", (event) => {
      const action = keys[event.key];
      if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        action();
      }
    });
  }
}
