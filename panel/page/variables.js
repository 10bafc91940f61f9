// A list of variables, or of an array's elements, which can be edited while the run is paused.

/** @import { Link } from "./link.js" */
/** @import { State, Variable } from "./protocol.js" */
import { bindField, html, numberIn } from "./dom.js";

/**
 * @param {Variable} variable
 * @param {Link} link
 */
function variableRow({ name, key, register }, link) {
  const isText = /\$($|\()/.test(name);
  const input = html("input", { "aria-label": name, spellcheck: "false", autocomplete: "off" });
  const fill = bindField(input, (text) => {
    if (key !== null) link.send({ do: "let", name: key, value: isText ? text : numberIn(text) });
  });
  input.addEventListener("focus", () => input.select());
  const caption = html("span", { title: name }, name, " ", html("small", {}, register ?? ""));
  const node = html("label", { class: isText ? "text" : "" }, caption, input);
  /** @type {string | undefined} */
  let last;
  let changedAt = -1;
  /**
   * @param {string} value
   * @param {State} state
   */
  const show = (value, { status, seconds }) => {
    if (last !== undefined && value !== last) changedAt = seconds;
    last = value;
    // A field cannot hold a line end.
    fill(value.replaceAll("\r", "␍").replaceAll("\n", "␊"));
    input.toggleAttribute("readonly", status !== "paused" || key === null);
    node.classList.toggle("changed", status === "paused" && changedAt === seconds);
  };
  return { node, show };
}

/**
 * @param {HTMLElement} list
 * @param {string} none What to say when it is empty.
 * @param {Link} link
 * @returns {(variables: Variable[], state: State) => void}
 */
export function variableList(list, none, link) {
  /** @type {ReturnType<typeof variableRow>[]} */
  let rows = [];
  /** @type {string | undefined} */
  let listed;
  return (variables, state) => {
    const names = variables.map(({ key }) => key).join();
    if (names !== listed) {
      listed = names;
      rows = variables.map((variable) => variableRow(variable, link));
      list.replaceChildren(...rows.map(({ node }) => node));
      if (rows.length === 0) list.append(html("p", { class: "hint" }, none));
    }
    variables.forEach(({ value }, index) => rows[index]?.show(value, state));
  };
}
