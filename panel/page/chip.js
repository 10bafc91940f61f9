// The chip with its pins, and the sliders for analogue inputs.

/** @import { Link } from "./link.js" */
/** @import { Pane, Pin, Program } from "./protocol.js" */
import { bindSlider, byId, html, setAttributes, setText } from "./dom.js";

const ROLES = {
  input: { short: "in", long: "input" },
  "pull-up": { short: "in↑", long: "input with pull-up" },
  output: { short: "out", long: "output" },
  wave: { short: "pwm", long: "output with a wave" },
  dac: { short: "dac", long: "analogue output" },
};

/** A chip with more rows of pins than this is drawn more tightly. */
const ROOMY_ROWS = 11;
/** A Maximite's pins from here on are the colour model's, and are drawn only when wanted. */
const FIRST_EXTRA_PIN = 21;

/** @param {Pin} pin */
const isInput = (pin) => pin.role === "input" || pin.role === "pull-up";

/** @param {Pin} pin */
function reading(pin) {
  if (pin.duty !== null) return `${Math.round(pin.duty * 100)}%`;
  const isAnalogue = pin.role === "dac" || (pin.isMeasured && isInput(pin));
  return isAnalogue ? `${pin.volts.toFixed(1)}V` : String(pin.level);
}

/**
 * @param {Pin} pin
 * @param {Link} link
 */
function leg(pin, link) {
  const { name } = pin;
  const [role, level] = [html("span", { class: "role" }), html("span", { class: "level" })];
  const button = html("button", { class: "pin", "data-pin": name }, role, level);
  const label = `Let go of ${name}`;
  const release = html("button", { class: "release", "aria-label": label, title: label }, "×");
  button.addEventListener("click", () => {
    if (isInput(pin)) link.send({ do: "set", name, value: 1 - pin.level });
  });
  release.addEventListener("click", () => {
    link.send({ do: "set", name, value: "float" });
    button.focus();
  });
  const metal = html("span", { class: "metal" });
  const symbol = html("span", { class: "symbol" }, pin.symbol ?? "");
  const node = html("div", { class: "leg" }, html("b", {}, name), metal, button, release, symbol);
  button.title = pin.symbol ?? "";
  /** @param {Pin} now */
  const show = (now) => {
    pin = now;
    setText(role, ROLES[pin.role].short);
    setText(level, reading(pin));
    setAttributes(node, {
      "data-role": pin.role,
      "data-level": pin.duty === null ? pin.level : Number(pin.duty > 0),
      "data-set": pin.isSet,
    });
    setAttributes(button, {
      "aria-label": `${name}, ${ROLES[pin.role].long}, ${reading(pin)}`,
      "aria-disabled": !isInput(pin),
    });
  };
  return { node, show };
}

/**
 * The pins go round the package: a PICAXE's clockwise, and the others' the other way.
 * @param {Program} program
 * @param {HTMLElement[]} legs
 */
function drawPackage(program, legs) {
  const half = Math.ceil(legs.length / 2);
  const sides = [legs.slice(0, half), legs.slice(half).reverse()];
  const [left = [], right = []] = program.family === "PICAXE" ? sides.reverse() : sides;
  const name = program.family === "PICAXE" ? `PICAXE ${program.chip}` : program.chip;
  byId("chip").classList.toggle("tight", half > ROOMY_ROWS);
  byId("chip").replaceChildren(
    html("div", { class: "body" }, html("span", {}, half > 4 ? name : program.chip)),
    html("div", { class: "side left" }, ...left),
    html("div", { class: "side right" }, ...right),
  );
}

/**
 * @param {string} name
 * @param {number} supply
 * @param {Link} link
 */
function voltageSlider(name, supply, link) {
  const label = `Voltage on ${name}`;
  const input = html("input", { type: "range", max: supply, step: 0.01, "aria-label": label });
  const volts = html("span", { class: "reading" });
  const follow = bindSlider(input, (value) => link.slide(name, `${value}V`));
  byId("sliders").append(html("div", { class: "slider" }, html("b", {}, name), input, volts));
  /** @param {Pin} pin */
  const show = (pin) => {
    follow(pin.volts);
    setText(volts, `${pin.volts.toFixed(2)} V`);
  };
  return { input, show };
}

/**
 * @param {Program} program
 * @param {Link} link
 * @returns {Pane}
 */
export function chipPane(program, link) {
  /** @type {ReturnType<typeof leg>[]} */
  let legs = [];
  /** @type {Map<string, ReturnType<typeof voltageSlider>>} */
  const sliders = new Map();
  const hasExtras = program.family === "Maximite";
  const adder = byId("slider-pin", HTMLSelectElement);
  /** @param {string} name */
  const addSlider = (name) => {
    if (!sliders.has(name)) sliders.set(name, voltageSlider(name, program.supply, link));
  };
  let hasChosen = false;
  for (const kind of ["focus", "change"]) adder.addEventListener(kind, () => (hasChosen = true));
  /** @param {Pin} pin A Maximite's P0 is its LED, and any other pin with a symbol has a job. */
  const isSpare = (pin) =>
    isInput(pin) && !pin.symbol && !sliders.has(pin.name) && !(hasExtras && pin.name === "P0");
  byId("slider-form").addEventListener("submit", (event) => {
    event.preventDefault();
    hasChosen = false;
    addSlider(adder.value);
    sliders.get(adder.value)?.input.focus();
  });

  const showsAll = byId("all-pins", HTMLInputElement);
  /** @type {Set<number>} The places of the pins that are drawn in any case. */
  const wanted = new Set();
  const draw = () => {
    const drawn = legs.filter((_, index) => showsAll.checked || wanted.has(index));
    drawPackage(program, drawn.map(({ node }) => node));
  };
  byId("all-pins-label").hidden = !hasExtras;
  showsAll.addEventListener("change", draw);

  return {
    show({ pins, parts }) {
      if (legs.length === 0 && pins.length > 0) {
        legs = pins.map((pin) => leg(pin, link));
        adder.append(...pins.map(({ name }) => html("option", {}, name)));
      }
      const count = wanted.size;
      for (const [index, pin] of pins.entries()) {
        const isWired = parts.some((part) => part.pins.includes(pin.name));
        const isUsed = isWired || pin.isMeasured || pin.isSet || pin.role !== "input";
        if (!hasExtras || index < FIRST_EXTRA_PIN || isUsed) wanted.add(index);
        if (pin.isMeasured && !isWired) addSlider(pin.name);
        legs[index]?.show(pin);
        sliders.get(pin.name)?.show(pin);
      }
      if (wanted.size > count) draw();
      const spare = pins.find(isSpare) ?? pins.find(isInput);
      if (spare && !hasChosen) adder.value = spare.name;
    },
  };
}
