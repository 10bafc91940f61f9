// The parts that are drawn as what they are.

/** @import { Link } from "./link.js" */
/** @import { Part } from "./protocol.js" */
import { bindField, bindSlider, html, numberIn, setAttributes, setText, svg } from "./dom.js";
import { timeText } from "./properties.js";

/**
 * @typedef {object} Drawing
 * @property {Element} node
 * @property {(get: (property: string) => number | string) => void} show
 * @property {string[]} [leaves] The properties that are listed below it.
 */
/** @typedef {(part: Part, link: Link) => Drawing} Draw */

/** However short a click, a key stays down this many milliseconds, as a finger would hold it. */
const SHORTEST_PRESS = 200;

const LED_COLOURS = Object.entries({
  green: "#16c653",
  blue: "#2f81ff",
  yellow: "#ffd60a",
  amber: "#ffa200",
  orange: "#ff7b00",
});

/** What an HD44780 shows for the codes where it differs from ASCII. Others are blocks. */
const LCD_LETTERS = new Map(
  Object.entries({ "\\": "¥", "~": "→", "\x7f": "←", "\xa0": " ", "\xdf": "°", "\xe4": "µ" }),
);

/** @param {(Node | string)[]} shapes */
const picture = (...shapes) => svg("svg", { viewBox: "0 0 64 64", "aria-hidden": "true" }, ...shapes);

/** @param {(Node | string)[]} children */
const row = (...children) => html("div", { class: "drawing" }, ...children);

/**
 * Makes a button act for as long as the pointer, Space or Enter holds it.
 * @param {HTMLButtonElement} button
 * @param {(isDown: boolean) => void} change
 */
function momentary(button, change) {
  /** @type {number | undefined} */
  let since;
  let timer = 0;
  const press = () => {
    if (since !== undefined) return;
    if (timer !== 0) letGo();
    since = performance.now();
    change(true);
  };
  const letGo = () => {
    clearTimeout(timer);
    timer = 0;
    change(false);
  };
  const release = () => {
    if (since !== undefined) timer = setTimeout(letGo, since + SHORTEST_PRESS - performance.now());
    since = undefined;
  };
  button.addEventListener("pointerdown", (event) => event.button === 0 && press());
  button.addEventListener("keydown", (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    press();
  });
  for (const kind of ["pointerup", "pointerleave", "pointercancel", "keyup", "blur"]) {
    button.addEventListener(kind, release);
  }
  // A screen reader sends only a click.
  button.addEventListener("click", (event) => {
    if (event.detail !== 0 || timer !== 0) return;
    press();
    release();
  });
}

/** @type {Draw} */
function led({ name }) {
  const colour = LED_COLOURS.find(([word]) => name.toLowerCase().includes(word))?.[1] ?? "#ff2d2d";
  const dome = "M19 44V23a13 13 0 0 1 26 0v21h3v5H16v-5z";
  const light = svg("path", { d: dome, class: "light" });
  const words = html("span", { class: "reading" });
  const node = row(
    picture(
      svg("path", { d: "M26 49v13M38 49v10", class: "lead" }),
      svg("path", { d: dome, class: "dome" }),
      light,
      svg("path", { d: "M25 32v-8a7 7 0 0 1 5-7", class: "shine" }),
    ),
    words,
  );
  node.style.setProperty("--colour", colour);
  return {
    node,
    show(get) {
      const brightness = Number(get("brightness"));
      // The eye is far from linear.
      light.style.opacity = String(Math.sqrt(brightness));
      const dimmed = `${Math.round(brightness * 100)}%`;
      setText(words, brightness === 0 ? "off" : brightness === 1 ? "on" : dimmed);
    },
  };
}

/** @type {(property: string) => Draw} */
const pushButton = (property) => (part, link) => {
  /** @param {boolean} isDown */
  const set = (isDown) => link.send({ do: "set", name: `${part.name}.${property}`, value: +isDown });
  const button = html("button", { class: "push", "aria-label": `Press ${part.name}` });
  const latch = html("input", { type: "checkbox", "aria-label": `Hold ${part.name} down` });
  momentary(button, (isDown) => set(isDown || latch.checked));
  latch.addEventListener("change", () => set(latch.checked));
  return {
    node: row(button, html("label", {}, latch, "hold")),
    show: (get) => setAttributes(button, { "aria-pressed": get(property) === 1 }),
  };
};

/** @type {Draw} */
function keypad(part, link) {
  const columns = part.pins.length - 4;
  const node = html("div", { class: "keypad" });
  node.style.setProperty("--columns", String(columns));
  for (const key of ["123A", "456B", "789C", "*0#D"].flatMap((it) => [...it.slice(0, columns)])) {
    const button = html("button", {}, key);
    const name = `${part.name}.hold`;
    momentary(button, (isDown) => link.send({ do: "set", name, value: isDown ? key : "" }));
    node.append(button);
  }
  return { node, show() {} };
}

/** @type {Draw} */
function display({ face }) {
  const [columns, lines] = face ?? [16, 2];
  const rows = Array.from({ length: lines }, () => html("div"));
  const node = html("div", { class: "lcd" }, ...rows);
  node.style.setProperty("--columns", String(columns));
  /** @param {string} letter */
  const shown = (letter) => LCD_LETTERS.get(letter) ?? (/[ -}]/.test(letter) ? letter : "█");
  return {
    node: html("div", { class: "bezel" }, node),
    show(get) {
      for (const [line, row] of rows.entries()) {
        const text = String(get("text")).slice(line * (columns + 1)).slice(0, columns);
        setText(row, [...text.padEnd(columns)].map(shown).join(""));
      }
    },
  };
}

/** @type {Draw} */
function servo() {
  const horn = svg("path", { d: "M32 33L6 37a3 3 0 0 0 0 6l26 4a7 7 0 0 0 0-14z", class: "horn" });
  const [angle, pulse] = [html("span", { class: "reading" }), html("small")];
  const shapes = picture(
    svg("path", { d: "M3 40a29 29 0 0 1 58 0", class: "scale" }),
    svg("rect", { x: 17, y: 27, width: 30, height: 35, rx: 4, class: "case" }),
    horn,
    svg("circle", { cx: 32, cy: 40, r: 2.5, class: "case" }),
  );
  return {
    node: row(shapes, html("div", { class: "column" }, angle, pulse)),
    show(get) {
      setAttributes(horn, { transform: `rotate(${get("angle")} 32 40)` });
      setText(angle, get("pulse") === 0 ? "–" : `${get("angle")}°`);
      setText(pulse, get("driven") ? timeText(Number(get("pulse"))) : "limp");
    },
  };
}

/**
 * A picture beside a number that can be dragged or typed.
 * @param {string} name
 * @param {{ min: number, max: number, step: number }} range
 * @param {string} unit
 * @param {SVGElement} shapes
 * @param {Link} link
 */
function dial(name, range, unit, shapes, link) {
  const slider = html("input", { type: "range", ...range, "aria-label": name });
  const field = html("input", { class: "reading", "aria-label": `${name} as a number` });
  const slide = bindSlider(slider, (value) => link.slide(name, value));
  const fill = bindField(field, (text) => link.send({ do: "set", name, value: numberIn(text) }));
  /** @param {number} value */
  const show = (value) => {
    slide(value);
    fill(String(+value.toFixed(2)));
  };
  const controls = html("div", { class: "column" }, html("span", {}, field, unit), slider);
  return { node: row(shapes, controls), show };
}

/** @type {Draw} */
function thermometer({ name }, link) {
  const column = svg("path", { class: "mercury" });
  const shapes = picture(
    svg("path", { d: "M26 43V9a6 6 0 0 1 12 0v34a10.5 10.5 0 1 1-12 0z", class: "glass" }),
    svg("path", { d: "M42 12h6M42 20h4M42 28h6M42 36h4", class: "lead" }),
    column,
    svg("circle", { cx: 32, cy: 51.5, r: 7, class: "bulb" }),
  );
  const range = { min: -55, max: 125, step: 0.5 };
  const { node, show } = dial(`${name}.celsius`, range, "°C", shapes, link);
  return {
    node,
    show(get) {
      const celsius = Number(get("celsius"));
      show(celsius);
      setAttributes(column, { d: `M32 50V${Math.min(44, Math.max(9, 36 - celsius / 2))}` });
    },
  };
}

/** @type {Draw} */
function potentiometer({ name }, link) {
  const pointer = svg("path", { d: "M32 30V15", class: "pointer" });
  const shapes = picture(
    svg("path", { d: "M12 53a28.5 28.5 0 1 1 40 0", class: "scale" }),
    svg("circle", { cx: 32, cy: 33, r: 22, class: "knob" }),
    pointer,
  );
  const { node, show } = dial(`${name}.position`, { min: 0, max: 1, step: 0.01 }, "", shapes, link);
  return {
    node,
    show(get) {
      const position = Number(get("position"));
      show(position);
      setAttributes(pointer, { transform: `rotate(${position * 270 - 135} 32 33)` });
    },
  };
}

/** @type {Draw} */
function ultrasonic({ name }, link) {
  const shapes = picture(
    svg("rect", { x: 1, y: 16, width: 62, height: 32, rx: 4, class: "case" }),
    ...[17, 47].map((cx) => svg("circle", { cx, cy: 32, r: 10, class: "transducer" })),
  );
  const range = { min: 0, max: 400, step: 1 };
  const { node, show } = dial(`${name}.centimetres`, range, "cm", shapes, link);
  return { node, show: (get) => show(Number(get("centimetres"))) };
}

/** @type {Draw} */
function shiftRegister() {
  const lamps = Array.from({ length: 8 }, () => html("span"));
  return {
    node: html("div", { class: "lamps", "aria-hidden": "true" }, ...lamps),
    leaves: ["value", "byte"],
    show(get) {
      const byte = Number(get("byte"));
      lamps.forEach((lamp, place) => lamp.classList.toggle("lit", (byte << place & 128) !== 0));
    },
  };
}

/** By the kind of part. */
export const DRAWINGS = new Map(
  Object.entries({
    led,
    button: pushButton("pressed"),
    touch: pushButton("touched"),
    keypad,
    hd44780: display,
    "serial-lcd": display,
    servo,
    ds18b20: thermometer,
    potentiometer,
    ultrasonic,
    "74hc595": shiftRegister,
  }),
);
