// Builds and updates elements. Every string goes in as text.

/** @typedef {Record<string, string | number>} Attributes */

/** How long after a person's touch a control is left as they have put it, in milliseconds. */
const HANDS_OFF = 600;

/**
 * @template {Element} E
 * @param {E} node
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * An element of index.html.
 * @template {HTMLElement} [E=HTMLElement]
 * @param {string} id
 * @param {new () => E} [kind]
 * @returns {E}
 */
export function byId(id, kind) {
  const node = document.getElementById(id);
  if (!(node instanceof (kind ?? HTMLElement))) throw new Error(`the page has no #${id}`);
  return /** @type {E} */ (node);
}

/**
 * Leaves text that is already right alone, and with it any selection.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * @param {Element} node
 * @param {Record<string, string | number | boolean>} attributes
 */
export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (node.getAttribute(name) !== String(value)) node.setAttribute(name, String(value));
  }
}

/**
 * Joins a slider to a value that the run may change too.
 * @param {HTMLInputElement} input
 * @param {(value: number) => void} change
 * @returns {(value: number) => void} Shows the run's value.
 */
export function bindSlider(input, change) {
  let touched = -Infinity;
  input.addEventListener("input", () => {
    touched = performance.now();
    change(input.valueAsNumber);
  });
  return (value) => {
    if (performance.now() - touched > HANDS_OFF) input.valueAsNumber = value;
  };
}

/**
 * The same for a field. Enter, or leaving it, takes what was typed, and Esc drops that.
 * @param {HTMLInputElement} input
 * @param {(text: string) => void} change
 * @returns {(text: string) => void}
 */
export function bindField(input, change) {
  let isEdited = false;
  let shown = "";
  const commit = () => {
    if (isEdited) change(input.value);
    isEdited = false;
  };
  input.addEventListener("input", () => (isEdited = true));
  input.addEventListener("change", commit);
  input.addEventListener("blur", commit);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") commit();
    if (event.key === "Escape") [isEdited, input.value] = [false, shown];
  });
  return (text) => {
    shown = text;
    if (!isEdited && input.value !== text) input.value = text;
  };
}

/**
 * A number as any of the dialects writes it. What is no number stays text, for basc to refuse.
 * @param {string} text
 */
export function numberIn(text) {
  const plain = text.trim().replace(/^(\$|&h)/i, "0x").replace(/^(%|&b)/i, "0b");
  return plain !== "" && Number.isFinite(Number(plain)) ? Number(plain) : text;
}
