// The chip's EEPROM, a page at a time.

/** @import { Link } from "./link.js" */
/** @import { Pane } from "./protocol.js" */
import { byId, html, numberIn, setText } from "./dom.js";

const PAGE = 256;
const ROW = 8;

/**
 * @param {number} size
 * @param {Link} link
 * @returns {Pane}
 */
export function eepromView(size, link) {
  const [table, page] = [byId("eeprom"), byId("eeprom-page", HTMLSelectElement)];
  for (let first = 0; first < size; first += PAGE) {
    page.append(html("option", { value: first }, `${first}–${Math.min(size, first + PAGE) - 1}`));
  }
  page.hidden = size <= PAGE;
  page.addEventListener("change", () => link.refresh());
  byId("eeprom-form").addEventListener("submit", (event) => {
    event.preventDefault();
    const field = (/** @type {string} */ id) => numberIn(byId(id, HTMLInputElement).value);
    link.send({ do: "set", name: `eeprom.${field("eeprom-address")}`, value: field("eeprom-value") });
  });

  /** @type {HTMLElement[]} */
  let cells = [];
  let shown = -1;
  return {
    ask: () => ({ eeprom: Number(page.value) }),
    show({ eeprom }) {
      if (!eeprom) return;
      if (eeprom.first !== shown || eeprom.bytes.length !== cells.length) {
        shown = eeprom.first;
        cells = eeprom.bytes.map((_, index) => html("td", { title: `address ${shown + index}` }));
        table.replaceChildren();
        for (let index = 0; index < cells.length; index += ROW) {
          const heading = html("th", { scope: "row" }, String(shown + index));
          table.append(html("tr", {}, heading, ...cells.slice(index, index + ROW)));
        }
      }
      cells.forEach((cell, index) => {
        setText(cell, String(eeprom.bytes[index]));
        cell.classList.toggle("blank", eeprom.bytes[index] === 0);
      });
    },
  };
}
