// The scenario's parts, each on a card.

/** @import { Link } from "./link.js" */
/** @import { Pane, Part } from "./protocol.js" */
import { byId, html } from "./dom.js";
import { DRAWINGS } from "./drawings.js";
import { propertyList } from "./properties.js";

/**
 * @param {Part} part
 * @param {Link} link
 */
function card(part, link) {
  const draw = DRAWINGS.get(part.kind);
  const drawing = draw?.(part, link);
  const others = part.properties.filter(({ name }) => drawing?.leaves?.includes(name) ?? !drawing);
  const list = propertyList(part.name, others, link);
  const kind = draw || part.kind === part.name ? [] : [part.kind];
  const wiring = [...kind, ...(part.pins.length > 3 ? [] : part.pins)].join(" ");
  const title = `${part.kind} on ${part.pins.join(", ")}`;
  const node = html(
    "div",
    { class: "part", "data-kind": part.kind, role: "group", "aria-label": part.name },
    html("h3", { title }, part.name, " ", html("small", {}, wiring)),
    ...(drawing ? [drawing.node] : []),
    ...(others.length > 0 ? [list.node] : []),
  );
  /** @param {Part} now */
  const show = (now) => {
    drawing?.show((name) => now.properties.find((it) => it.name === name)?.values[0] ?? 0);
    list.show(now.properties);
  };
  return { node, show };
}

/**
 * @param {Link} link
 * @returns {Pane}
 */
export function partsPane(link) {
  /** @type {ReturnType<typeof card>[]} */
  let cards = [];
  let run = 0;
  return {
    show(state) {
      // A reset reads the scenario afresh.
      if (state.run !== run) {
        run = state.run;
        cards = state.parts.map((part) => card(part, link));
        byId("parts").replaceChildren(...cards.map(({ node }) => node));
      }
      state.parts.forEach((part, index) => cards[index]?.show(part));
    },
  };
}
