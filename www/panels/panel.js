/**
 * What a panel is given, and what it must provide.
 *
 * A panel is a folder `www/panels/<name>/` with an `index.js` that exports a {@link Mount} named
 * `mount`, an optional `style.css`, and messages in `www/locales/<language>/<name>.json`. The build
 * finds them by folder and the page loads them when the panel is opened. Each panel is bundled on
 * its own, so it may import stateless modules such as `www/shell/dom.js`; whatever has state comes
 * through its context.
 *
 * A locale file is a flat object of messages with `{name}` blanks. Keys are shared by the whole
 * page, so begin them with the panel's name. The translation of an error has the key
 * `error.<kind>` and is left out in English, which comes with the error.
 *
 * `www/styles/base.css` has the colours (`--ink`, `--muted`, `--line`, `--surface`, `--raised`,
 * `--accent`, `--danger`), styles buttons, inputs, `details` and tables, and has the classes
 * `primary`, `quiet`, `hint`, `error`, `row`, `stack` and `scroll`. The page's policy forbids
 * `style` attributes in markup; `element.style` is allowed.
 */

/**
 * Fills `root`, whose heading is an `h2`. A panel lives until it is closed or the language changes;
 * its subscriptions, figures, overlays and library calls end with it. A problem has been solved
 * before it is called.
 * @typedef {(root: HTMLElement, context: PanelContext) => void} Mount
 */

/**
 * A problem as in a saved file, with its `view`.
 * @typedef {Record<string, any>} Problem
 */

/**
 * A point of the body by coordinate name: `{x}`, `{r}`, `{r, theta}` or `{r, theta, z}`.
 * @typedef {Record<string, number>} Point
 */

/**
 * @typedef {object} PanelContext
 * @property {() => Problem} problem The problem on the chart: the last one that could be solved.
 * @property {() => Record<string, any>} view Its `view` as the user has set it (docs/embedding.md).
 * @property {() => number} time The time on the chart, in the problem's units.
 * @property {() => number} end The end of the time slider.
 * @property {() => Point} probe The chosen point.
 * @property {() => Float64Array} grid The first coordinate's values at which profiles are drawn.
 *   The other coordinates of a profile are the probe's.
 * @property {() => {length: string, time: string, value: string}} units Labels, translated.
 * @property {(quantity: string) => string} axisLabel As "Temperature u (°C)", for `value`, `t`, `x`,
 *   `r` or `z`, in the words of the problem's subject.
 * @property {(topic: Topic, listener: () => void) => void} on Calls `listener` after each change.
 * @property {(problem: Problem) => void} setProblem Replaces the problem, `view` included.
 * @property {(changes: Record<string, any>) => void} setView Sets keys of the view; `undefined`
 *   removes one. As `{time: 3}`, `{probe: {x: 1}}` or `{chart: "animation"}`.
 * @property {() => any} state The panel's own JSON, which travels in the link. Strangers write
 *   links: check it before use.
 * @property {(state: any) => void} setState `undefined` removes it.
 * @property {string} language `en`, `ja` or `zh-Hant`.
 * @property {(key: string, values?: Record<string, string | number>) => string} translate
 * @property {(error: unknown) => string} explain The translated reason of a thrown error.
 * @property {(value: number, digits?: number) => string} format To 6 significant digits by default.
 * @property {(time: number) => string} formatTime A time in the problem's units, as "6 min 54 s".
 * @property {(options?: FigureOptions) => FigureView} figure Makes a chart to append to the panel.
 * @property {(overlay: Overlay) => void} overlay Replaces what this panel adds to the main chart.
 * @property {(name: string, ...values: any[]) => Promise<any>} library Calls a function exported by
 *   `#bindings/panels` in a worker. Arguments and result must survive `structuredClone`. A newer
 *   call of the same name replaces an unfinished one, whose promise then never settles. It rejects
 *   with an `Error` that has the thrown one's `kind`, `values`, `reason`, `field`, `start` and `end`.
 * @property {(fileName: string, rows: (string | number)[][]) => void} downloadCsv Numbers keep full
 *   precision, and no text can be taken for a formula by a spreadsheet.
 * @property {() => File | undefined} takeFile The file whose drop on the page opened the panel, once.
 * @property {AbortSignal} signal Aborted when the panel's life ends.
 */

/**
 * `problem`: another problem has been solved (a change of `view` alone is not one). `time`, `probe`
 * and `view`: that changed; `time` fires on every frame of an animation, and `view` does not fire for
 * it. `state`: the panel's state changed from outside, as by Back.
 * @typedef {"problem" | "time" | "probe" | "view" | "state"} Topic
 */

/**
 * @typedef {object} Overlay
 * @property {(Style & {x?: Numbers, t?: Numbers, y: Numbers})[]} [curves] With `x`, drawn on the
 *   `profiles` and `animation` charts. With `t`, on the `history` chart.
 * @property {(Style & {x?: number, t?: number, value?: number})[]} [marks] Each is drawn on the charts
 *   whose two axes it has. `x` is the body's first coordinate.
 * @property {number[]} [reach] Values that the axis under the curves must hold, unless the view sets it.
 */

/**
 * @typedef {object} FigureOptions
 * @property {number} [height] In CSS pixels; 220 by default.
 * @property {(hit: Hit) => void} [onPick] A point or bar was chosen, by pointer or by keyboard.
 */

/**
 * A canvas with its legend, hover read-out and table. It redraws itself when resized.
 * @typedef {object} FigureView
 * @property {HTMLElement} element
 * @property {(figure: Figure) => void} draw
 */

/** @typedef {{layer: number, index: number, x: number, y: number}} Hit */

/**
 * @typedef {object} Figure
 * @property {string} title Its accessible name, and the caption of its table.
 * @property {Axis} x
 * @property {Axis} y
 * @property {Layer[]} layers Drawn in order.
 */

/**
 * @typedef {object} Axis
 * @property {string} [label]
 * @property {number[]} [range] From the data by default. What lies outside is clipped.
 * @property {boolean} [integer] Ticks at whole numbers only.
 */

/** @typedef {number[] | Float64Array} Numbers */

/**
 * @typedef {object} Style
 * @property {string} [label] In the legend and table; beside a mark or a rule.
 * @property {number | "ink" | "muted"} [color] A number from 0 to 5 picks from the palette.
 * @property {boolean} [dash]
 * @property {number} [width] Of a line, in CSS pixels.
 */

/**
 * A line breaks at a NaN. `hollow` and `selected` list indices. A rule has either `x` or `y`.
 * @typedef {Style & (
 *   | {kind: "line", x: Numbers, y: Numbers, fill?: boolean}
 *   | {kind: "points", x: Numbers, y: Numbers, hollow?: number[]}
 *   | {kind: "bars", x: Numbers, y: Numbers, selected?: number[]}
 *   | {kind: "mark", x: number, y: number}
 *   | {kind: "rule", x?: number, y?: number}
 * )} Layer
 */

export {};
