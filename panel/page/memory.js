// The tabs for variables, arrays and EEPROM.

/** @import { Link } from "./link.js" */
/** @import { Pane, Program } from "./protocol.js" */
import { byId, html, setAttributes, setText } from "./dom.js";
import { eepromView } from "./eeprom.js";
import { variableList } from "./variables.js";

/**
 * @param {Link} link
 * @returns {Pane}
 */
function variablesView(link) {
  const list = variableList(byId("variables"), "The program has no variables.", link);
  const locals = variableList(byId("locals"), "", link);
  return {
    show(state) {
      list(state.variables, state);
      byId("routine").hidden = !state.locals;
      setText(byId("routine-name"), `In ${state.locals?.routine}`);
      locals(state.locals?.variables ?? [], state);
    },
  };
}

/**
 * @param {Link} link
 * @returns {Pane}
 */
function arraysView(link) {
  const [choice, first] = [byId("array", HTMLSelectElement), byId("first-element", HTMLInputElement)];
  const list = variableList(byId("elements"), "There is nothing here before its DIM.", link);
  [choice, first].forEach((control) => control.addEventListener("input", () => link.refresh()));
  const start = () => Math.max(0, Math.min(Math.floor(first.valueAsNumber) || 0, Number(first.max)));
  return {
    ask: () => ({ array: [Math.max(0, choice.selectedIndex), start()] }),
    show(state) {
      for (const [index, { name }] of state.arrays.entries()) {
        setText(choice.options[index] ?? choice.appendChild(html("option")), name);
      }
      first.max = String((state.arrays[choice.selectedIndex]?.size ?? 1) - 1);
      if (state.elements) list(state.elements, state);
    },
  };
}

/**
 * @param {Program} program
 * @param {Link} link
 * @returns {Pane}
 */
export function memoryPane(program, link) {
  const views = Object.entries({
    variables: variablesView(link),
    arrays: arraysView(link),
    eeprom: eepromView(program.eepromSize, link),
  });
  let open = "variables";
  /** @param {string} chosen */
  const choose = (chosen) => {
    open = chosen;
    for (const [name] of views) {
      setAttributes(byId(`${name}-tab`), { "aria-selected": name === open });
      byId(`${name}-view`).hidden = name !== open;
    }
    link.refresh();
  };
  for (const [name] of views) byId(`${name}-tab`).addEventListener("click", () => choose(name));
  byId("tabs").addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    // No chip has both arrays of this kind and EEPROM, so there are at most two tabs.
    const other = views.find(([name]) => name !== open && !byId(`${name}-tab`).hidden);
    if (!other) return;
    choose(other[0]);
    byId(`${open}-tab`).focus();
  });
  byId("eeprom-tab").hidden = program.eepromSize === 0;
  choose(open);

  const view = () => views.find(([name]) => name === open)?.[1];
  return {
    ask: () => view()?.ask?.() ?? {},
    show(state) {
      byId("arrays-tab").hidden = state.arrays.length === 0;
      const hint = { running: "pause to edit", paused: "type a value", ended: "" }[state.status];
      setText(byId("edit-hint"), open === "eeprom" ? "" : hint);
      view()?.show(state);
    },
  };
}
