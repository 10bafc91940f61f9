// What basc and the page say to each other. It holds only types, so it is never served.

/**
 * @typedef {object} Program All that never changes.
 * @property {string} chip
 * @property {"PICAXE" | "BASIC Stamp" | "Maximite"} family
 * @property {boolean} draws Whether it has a graphics command.
 * @property {number} supply In volts.
 * @property {number} eepromSize
 * @property {SourceFile[]} files The main one comes first.
 * @property {string[]} speeds The names of the speed control's stops.
 */

/**
 * @typedef {object} SourceFile
 * @property {string} name
 * @property {string} text
 * @property {number[]} stops The lines that hold a statement, in order.
 */

/** @typedef {{ file: string, line: number }} Place */

/**
 * @typedef {object} Pin
 * @property {string} name
 * @property {string | null} symbol What the program calls it.
 * @property {"input" | "pull-up" | "output" | "wave" | "dac"} role
 * @property {0 | 1} level
 * @property {number} volts
 * @property {number | null} duty For a wave.
 * @property {boolean} isSet Whether the page or the scenario drives it.
 * @property {boolean} isMeasured Whether the program has read its voltage.
 */

/**
 * @typedef {object} Property
 * @property {string} name
 * @property {"number" | "whole" | "time" | "volts" | "text"} unit A time is in nanoseconds.
 * @property {[number, number] | null} range
 * @property {[number, number] | null} row Its first and last index, if it has any.
 * @property {boolean} canSet
 * @property {(number | string)[]} values Its value, the first few of a row, or none.
 */

/**
 * @typedef {object} Part
 * @property {string} name
 * @property {string} kind
 * @property {string[]} pins
 * @property {[number, number] | null} face A display's columns and lines.
 * @property {Property[]} properties
 */

/**
 * @typedef {object} Variable
 * @property {string} name
 * @property {string | null} key What a `let` calls it.
 * @property {string | null} register
 * @property {string} value
 */

/**
 * @typedef {object} Trace
 * @property {string} name
 * @property {string} columns For each: `0`, `1`, `x` for both, or a space for unknown.
 */

/**
 * @typedef {object} Query
 * @property {{ pins: string[] | null, seconds: number, columns: number }} [waveform]
 * @property {number} [console] The revision that is already shown.
 * @property {number} [eeprom] The first address of a page.
 * @property {[number, number]} [array] Which array, and the first of a page of its elements.
 */

/**
 * @typedef {object} State
 * @property {number} run Counts the resets.
 * @property {"running" | "paused" | "ended"} status
 * @property {"time" | "input" | null} waiting
 * @property {{ summary: string, words: string } | null} ending
 * @property {number} seconds
 * @property {Place | null} place
 * @property {number} speed
 * @property {Place[]} breakpoints
 * @property {Pin[]} pins
 * @property {Part[]} parts
 * @property {Trace[] | null} waveform
 * @property {Variable[]} variables
 * @property {{ routine: string, variables: Variable[] } | null} locals Not at speed.
 * @property {{ name: string, size: number }[]} arrays
 * @property {Variable[] | null} elements
 * @property {{ first: number, bytes: number[] } | null} eeprom
 * @property {number} revision Of the console.
 * @property {string | null} console Null if it is at the revision that the query gave.
 * @property {string} messages
 */

/**
 * @typedef {{ do: "run" | "pause" | "step" | "reset" }
 *   | { do: "speed", index: number }
 *   | { do: "breakpoint", file: string, line: number, on: boolean }
 *   | { do: "set" | "let", name: string, value: number | string }
 *   | { do: "type", keys: string }
 *   | { do: "hold", key: number }} Command
 */

/**
 * @typedef {object} Pane One part of the page.
 * @property {(state: State) => void} show
 * @property {() => Query} [ask] What it needs besides the usual.
 */

export {};
