// A part's properties as a plain list, for whatever has no drawing.

/** @import { Link } from "./link.js" */
/** @import { Property } from "./protocol.js" */
import { bindField, html, numberIn, setText } from "./dom.js";

const ESCAPES = new Map([["\r", "r"], ["\n", "n"], ["\\", "\\"]]);

/** @param {string} text */
function escaped(text) {
  const code = (/** @type {string} */ it) => `x${it.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.replace(/[^ -~]|\\/g, (letter) => `\\${ESCAPES.get(letter) ?? code(letter)}`);
}

/** @param {string} text */
function unescaped(text) {
  return text.replace(/\\(x[\da-fA-F]{2}|[rn\\])/g, (_, /** @type {string} */ code) => {
    const named = [...ESCAPES].find(([, name]) => name === code)?.[0];
    return named ?? String.fromCharCode(parseInt(code.slice(1), 16));
  });
}

/** @param {number} number */
const short = (number) => String(Number.isInteger(number) ? number : +number.toPrecision(5));

/** @param {number} nanoseconds */
export function timeText(nanoseconds) {
  if (nanoseconds >= 1e9) return `${short(nanoseconds / 1e9)} s`;
  return nanoseconds >= 1e6 ? `${short(nanoseconds / 1e6)} ms` : `${short(nanoseconds / 1e3)} µs`;
}

/** @param {Property} property */
function valueText({ unit, values }) {
  const each = (/** @type {number | string} */ value) => {
    if (typeof value === "string") return escaped(value);
    return unit === "time" ? timeText(value) : short(value);
  };
  return values.map(each).join(" ");
}

/**
 * A form for what can be set but not read: a property such as `send`, or one of a row.
 * @param {string} name
 * @param {Property} property
 * @param {(name: string, text: string) => void} set
 */
function setter(name, { unit, range, row }, set) {
  const example = { time: "50ms", volts: "2.5V", text: "text\\r", number: "", whole: "" }[unit];
  const placeholder = row ? "value" : example || (range ?? []).join(" to ");
  const value = html("input", { "aria-label": `New ${name}`, placeholder });
  const index = html("input", { "aria-label": `Which ${name}`, placeholder: "which" });
  const button = html("button", { "aria-label": `Set ${name}` }, "Set");
  const form = html("form", {}, ...(row ? [index] : []), value, button);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    set(row ? `${name}.${numberIn(index.value)}` : name, value.value);
  });
  return form;
}

/**
 * @param {string} part
 * @param {Property} property
 * @param {Link} link
 */
function entry(part, property, link) {
  const name = `${part}.${property.name}`;
  /** @type {(name: string, text: string) => void} */
  const set = (name, text) => {
    const value = property.unit === "text" ? unescaped(text) : numberIn(text);
    link.send({ do: "set", name, value });
  };
  const isField = property.unit !== "text" && !property.row && property.values.length > 0;
  if (property.canSet && isField) {
    const input = html("input", { "aria-label": name });
    return { node: html("dd", {}, input), show: bindField(input, (text) => set(name, text)) };
  }
  const shown = html("span");
  const node = html("dd", {}, shown, ...(property.canSet ? [setter(name, property, set)] : []));
  return { node, show: (/** @type {string} */ text) => setText(shown, text) };
}

/**
 * @param {string} part
 * @param {Property[]} properties
 * @param {Link} link
 */
export function propertyList(part, properties, link) {
  const entries = new Map(properties.map((it) => [it.name, entry(part, it, link)]));
  const rows = [...entries].flatMap(([name, { node }]) => [html("dt", {}, name), node]);
  /** @param {Property[]} now */
  const show = (now) => now.forEach((it) => entries.get(it.name)?.show(valueText(it)));
  return { node: html("dl", {}, ...rows), show };
}
