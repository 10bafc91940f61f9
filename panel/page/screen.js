// The Maximite's screen, which is fetched once for each of the browser's frames.

/** @import { Link } from "./link.js" */
/** @import { Pane, Program } from "./protocol.js" */
import { byId, setText } from "./dom.js";
import { attachKeyboard } from "./keyboard.js";
import { request } from "./link.js";

/** The eight colours as a canvas holds them. A colour's bits are red, green and blue. */
const PALETTE = new Uint32Array(
  Uint8Array.from({ length: 32 }, (_, at) => (at % 4 === 3 || (at >> 2) & (4 >> at % 4) ? 255 : 0))
    .buffer,
);

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {(packed: ArrayBuffer) => void} Draws a width, a height, and runs of colour: each has
 *   three bits of colour below five of length.
 */
function painter(canvas) {
  let image = new ImageData(canvas.width, canvas.height);
  let shown = new Uint8Array();
  return (packed) => {
    const [header, runs] = [new DataView(packed), new Uint8Array(packed, 4)];
    if (runs.length === shown.length && runs.every((run, at) => run === shown[at])) return;
    shown = runs;
    const [width, height] = [header.getUint16(0, true), header.getUint16(2, true)];
    if (canvas.width !== width) {
      [canvas.width, canvas.height, image] = [width, height, new ImageData(width, height)];
    }
    const pixels = new Uint32Array(image.data.buffer);
    let [colour, start, end] = [0, 0, 0];
    for (const run of runs) {
      if ((run & 7) !== colour) {
        pixels.fill(PALETTE[colour] ?? 0, start, end);
        colour = run & 7;
        start = end;
      }
      end += (run >> 3) + 1;
    }
    pixels.fill(PALETTE[colour] ?? 0, start, end);
    canvas.getContext("2d")?.putImageData(image, 0, 0);
  };
}

/**
 * Fills the monitor, at a whole scale if that is nearly as large: only that keeps text sharp.
 * @param {HTMLCanvasElement} canvas
 */
function fit(canvas) {
  const [width, height, { clientWidth, clientHeight }] = [480, 432, byId("monitor")];
  const most = Math.min(clientWidth / width, clientHeight / height) * devicePixelRatio;
  const scale = Math.floor(most) / most > 0.85 ? Math.floor(most) : most;
  canvas.style.width = `${(width * scale) / devicePixelRatio}px`;
  canvas.style.imageRendering = Number.isInteger(scale) ? "pixelated" : "auto";
}

/** @returns {() => void} Counts a frame, and shows the rate once a second. */
function frameCounter() {
  let [frames, since] = [0, performance.now()];
  return () => {
    const elapsed = performance.now() - since;
    frames++;
    if (elapsed < 1000) return;
    setText(byId("frame-rate"), `${Math.round((frames * 1000) / elapsed)} frames/s`);
    [frames, since] = [0, performance.now()];
  };
}

/**
 * Gives the screen the keyboard after a click on a run control, if it had it or is the main thing.
 * @param {HTMLCanvasElement} canvas
 */
function keepKeyboard(canvas) {
  let hadKeys = false;
  for (const button of ["run", "step", "reset"].map((id) => byId(id))) {
    button.addEventListener("pointerdown", () => (hadKeys = document.activeElement === canvas));
    button.addEventListener("click", ({ detail: clicks }) => {
      // A button that was worked from the keyboard keeps the focus.
      if (clicks > 0 && (hadKeys || document.body.dataset.screen === "large")) canvas.focus();
    });
  }
}

/**
 * @param {Program} program
 * @param {Link} link
 * @returns {Pane}
 */
export function screenPane(program, link) {
  const canvas = byId("screen", HTMLCanvasElement);
  const paint = painter(canvas);
  let [status, isFetching, isNew] = ["running", false, true];
  byId("screen-pane").hidden = false;
  new ResizeObserver(() => fit(canvas)).observe(byId("monitor"));
  byId("enlarge").addEventListener("click", async () => {
    await byId("monitor").requestFullscreen();
    canvas.focus();
  });
  attachKeyboard(canvas, () => status, link);
  keepKeyboard(canvas);

  async function follow() {
    const countFrame = frameCounter();
    isFetching = true;
    do {
      const fetched = request("screen").then((response) => response.arrayBuffer());
      // The toolbar tells of a lost connection.
      const [packed] = await Promise.all([fetched.catch(() => {}), new Promise(requestAnimationFrame)]);
      if (!packed) break;
      paint(packed);
      countFrame();
    } while (status === "running");
    setText(byId("frame-rate"), "");
    isFetching = false;
  }

  return {
    show(state) {
      status = state.status;
      if (isNew) {
        // A program that has parts and no graphics is mostly about its circuit.
        const isMain = program.draws || state.parts.length === 0;
        document.body.dataset.screen = isMain ? "large" : "small";
        if (isMain) canvas.focus();
        isNew = false;
      }
      const hasKeys = document.activeElement === canvas;
      setText(byId("screen-hint"), hasKeys ? "has the keyboard; Tab leaves" : "click it to type");
      if (!isFetching) void follow();
    },
  };
}
