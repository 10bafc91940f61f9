// The scrolling waveform of the chosen pins.

/** @import { Link } from "./link.js" */
/** @import { Pane, Trace } from "./protocol.js" */
import { byId, html, setAttributes } from "./dom.js";
import { timeText } from "./properties.js";

/** The times that the width can stand for, in seconds. */
const SPANS = [0.0005, 0.002, 0.01, 0.05, 0.2, 1, 5, 20, 60, 300, 1800, 7200, 36000];
const USUAL_SPAN = 5;
const DIVISIONS = 5;
const COLOURS = ["#5eead4", "#fde047", "#f9a8d4", "#93c5fd", "#bef264", "#fdba74"];

/** @param {number} seconds */
function spanText(seconds) {
  if (seconds >= 7200) return `${+(seconds / 3600).toFixed(1)} h`;
  return seconds >= 300 ? `${seconds / 60} min` : timeText(Math.round(seconds * 1e9));
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} columns
 * @param {{ left: number, top: number, bottom: number, thickness: number }} box
 */
function drawTrace(pen, columns, { left, top, bottom, thickness }) {
  const height = bottom - top + thickness;
  let previous = " ";
  for (const { 0: run, index } of columns.matchAll(/0+|1+|x+| +/g)) {
    const [sign, x] = [run.charAt(0), left + index];
    pen.globalAlpha = sign === "1" ? 0.16 : 0.55;
    if (sign === "1" || sign === "x") pen.fillRect(x, top, run.length, height);
    pen.globalAlpha = 1;
    if (sign === "1" || sign === "x") pen.fillRect(x, top, run.length, thickness);
    if (sign === "0" || sign === "x") pen.fillRect(x, bottom, run.length, thickness);
    const isEdge = sign === "x" || (sign !== " " && "01".includes(previous));
    if (isEdge) pen.fillRect(x - 1, top, thickness, height);
    previous = sign;
  }
}

/** The sizes of the picture's margins, which follow the size of the text. */
function metrics() {
  const em = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const [width, left] = [byId("scope").clientWidth, Math.round(3.6 * em)];
  return { em, width, left, columns: Math.max(1, Math.min(2048, width - left - Math.round(em))) };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Trace[]} traces
 * @param {number} seconds
 */
function draw(canvas, traces, seconds) {
  const { em, width, left, columns } = metrics();
  const [axis, room] = [1.7 * em, byId("scope").clientHeight];
  const lane = Math.min(4.5 * em, Math.max(em, (room - axis - 4) / traces.length));
  const height = Math.max(room, Math.floor(lane * traces.length + axis));
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  canvas.style.height = `${height}px`;
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.textBaseline = "middle";
  pen.font = `${0.85 * em}px system-ui, sans-serif`;
  for (let division = 0; division <= DIVISIONS; division++) {
    const x = Math.round(left + columns - (columns * division) / DIVISIONS);
    pen.fillStyle = "#2b3a52";
    pen.fillRect(x, 0, 1, height - axis + 4);
    pen.fillStyle = "#b6c2d4";
    pen.textAlign = division === 0 ? "right" : "center";
    const label = division === 0 ? "now" : `−${spanText((seconds * division) / DIVISIONS)}`;
    pen.fillText(label, x, height - 0.7 * em);
  }
  pen.font = `bold ${0.95 * em}px ui-monospace, monospace`;
  pen.textAlign = "right";
  for (const [index, trace] of traces.entries()) {
    const [top = 0, bottom = 0] = [0.2, 0.8].map((part) => Math.round(3 + (index + part) * lane));
    pen.fillStyle = COLOURS[index % COLOURS.length] ?? "white";
    pen.fillText(trace.name, left - em / 2, (top + bottom) / 2 + 1);
    drawTrace(pen, trace.columns, { left, top, bottom, thickness: 2 });
  }
}

/**
 * @param {Link} link
 * @returns {Pane}
 */
export function waveformPane(link) {
  const [canvas, span] = [byId("waveform", HTMLCanvasElement), byId("span", HTMLSelectElement)];
  span.append(...SPANS.map((seconds) => html("option", { value: seconds }, spanText(seconds))));
  span.value = String(USUAL_SPAN);
  span.addEventListener("change", () => link.refresh());
  /** @type {HTMLInputElement[]} */
  let boxes = [];
  /** @type {string[] | null} Until the user chooses, basc does. */
  let pins = null;
  byId("pin-choices").addEventListener("change", () => {
    pins = boxes.filter((box) => box.checked).map((box) => box.value);
    link.refresh();
  });

  let drawn = "";
  return {
    ask: () => ({ waveform: { pins, seconds: Number(span.value), columns: metrics().columns } }),
    show(state) {
      const traces = state.waveform ?? [];
      const names = traces.map(({ name }) => name);
      if (boxes.length === 0) {
        boxes = state.pins.map(({ name }) => html("input", { type: "checkbox", value: name }));
        byId("pin-choices").append(...boxes.map((box) => html("label", {}, box, box.value)));
      }
      if (!pins) boxes.forEach((box) => (box.checked = names.includes(box.value)));
      const picture = JSON.stringify([traces, span.value, byId("scope").clientHeight]);
      if (picture === drawn) return;
      drawn = picture;
      setAttributes(canvas, { "aria-label": `Waveform of ${names.join(", ") || "no pins"}` });
      draw(canvas, traces, Number(span.value));
    },
  };
}
