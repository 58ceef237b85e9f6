// Turns the layout. Everything that it draws comes from data attributes in base64.
const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("layout"));
const colouring = /** @type {HTMLSelectElement} */ (document.getElementById("colouring"));
const legend = /** @type {HTMLElement} */ (document.getElementById("depths"));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** @param {string | undefined} text */
const bytes = (text) => Uint8Array.from(atob(text ?? ""), (letter) => letter.charCodeAt(0));

const points = new Int16Array(bytes(canvas.dataset.points).buffer);
const edges = new Uint16Array(bytes(canvas.dataset.edges).buffer);
const palette = bytes(canvas.dataset.palette);
const side = canvas.width;
const image = context.createImageData(side, side);
const heights = new Float32Array(side * side);
const spots = new Float32Array(points.length);
const view = new DOMMatrix().scale(1, -1);
let inks = bytes("");
let zoom = 1;

/** Paints a pixel unless something nearer is there. Farther is paler. */
function mark(x = 0, y = 0, z = 0, ink = 0) {
  const at = (y | 0) * side + (x | 0);
  if (x < 0 || x >= side || y < 0 || y >= side || z <= heights[at]) return;
  heights[at] = z;
  const haze = Math.max(0, 0.25 - (0.6 * z) / (side * zoom));
  for (let k = 0; k < 3; k++) image.data[4 * at + k] = palette[3 * ink + k] * (1 - haze) + 255 * haze;
}

function draw() {
  const scale = (0.49 * side * zoom) / 32767;
  const m = view.toFloat32Array();
  for (let at = 0; at < points.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      const turned = m[k] * points[at] + m[4 + k] * points[at + 1] + m[8 + k] * points[at + 2];
      spots[at + k] = scale * turned + (k < 2 ? side / 2 : 0);
    }
  }
  image.data.fill(255);
  heights.fill(-Infinity);
  for (let edge = 0; edge < edges.length; edge += 2) {
    const a = 3 * edges[edge], b = 3 * edges[edge + 1];
    const dx = spots[b] - spots[a], dy = spots[b + 1] - spots[a + 1], dz = spots[b + 2] - spots[a + 2];
    // Long edges of a large graph are dotted, which bounds the time of a frame.
    const step = Math.max(1 / Math.hypot(dx, dy), edges.length / 6e6);
    for (let t = step; t < 1; t += step) {
      mark(spots[a] + t * dx, spots[a + 1] + t * dy, spots[a + 2] + t * dz, inks[(t < 0.5 ? a : b) / 3]);
    }
  }
  const dot = Math.min(8, Math.ceil((0.4 * side * zoom) / Math.sqrt(inks.length)));
  inks.forEach((ink, point) => {
    const x = spots[3 * point] - dot / 2, y = spots[3 * point + 1] - dot / 2;
    for (let k = 0; k < dot * dot; k++) mark(x + (k % dot), y + Math.floor(k / dot), spots[3 * point + 2] + dot, ink);
  });
  context.putImageData(image, 0, 0);
}

/** Turns the view by degrees and scales it by a factor. */
function move(right = 0, down = 0, factor = 1) {
  view.preMultiplySelf(new DOMMatrix().rotate(-down, right, 0));
  zoom = Math.min(20, Math.max(0.5, zoom * factor));
  draw();
}

function recolour() {
  inks = bytes(colouring.selectedOptions[0].dataset.inks);
  legend.hidden = colouring.value !== "dissection depth";
  draw();
}

/** @type {Record<string, number[] | undefined>} */
const keys = { ArrowLeft: [-10], ArrowRight: [10], ArrowUp: [0, -10], ArrowDown: [0, 10], "+": [0, 0, 1.25], "-": [0, 0, 0.8] };

colouring.addEventListener("change", recolour);
canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
canvas.addEventListener("pointermove", (event) => {
  if (event.buttons) move(0.4 * event.movementX, 0.4 * event.movementY);
});
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  move(0, 0, event.deltaY < 0 ? 1.1 : 1 / 1.1);
});
canvas.addEventListener("keydown", (event) => {
  const motion = keys[event.key];
  if (!motion || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  move(...motion);
});
recolour();
