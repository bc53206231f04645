// The types of the JavaScript API. See docs/format.md and docs/api.md.

/**
 * A number, or a constant formula with an optional unit, as `"80 cm"`.
 * @typedef {number | string} Quantity
 */

/**
 * A `value` or `ambient` may be a formula of `t`.
 * @typedef {(
 *   | {type: "fixed" | "flux", value?: Quantity}
 *   | {type: "insulated"}
 *   | {type: "convection", h: Quantity, ambient: Quantity}
 *   | {type: "robin", a: Quantity, b: Quantity, value?: Quantity}
 * )} Face
 */

/**
 * @typedef {object} Problem
 * @property {number} [version]
 * @property {string} [title]
 * @property {"rod" | "infinite" | "semi-infinite" | "cylinder" | "long-cylinder" | "sphere"} body
 * @property {{length?: string, time?: string, value?: string}} [units]
 * @property {Quantity} [length]
 * @property {Quantity} [radius]
 * @property {Quantity} [height]
 * @property {Quantity} [diffusivity]
 * @property {Quantity} [conductivity]
 * @property {Quantity} [density]
 * @property {Quantity} [specificHeat]
 * @property {string} [material]
 * @property {Record<string, Quantity | {value: Quantity, min?: Quantity, max?: Quantity}>} [parameters]
 * @property {Quantity | {points: readonly (readonly Quantity[])[]}} [initial]
 * @property {Quantity} [source]
 * @property {Quantity} [generation]
 * @property {Face} [left]
 * @property {Face} [right]
 * @property {Face} [surface]
 * @property {Face} [side]
 * @property {Face} [bottom]
 * @property {Face} [top]
 * @property {{exponent: Quantity, age: Quantity, kind: "instantaneous" | "apparent"}} [ageing]
 * @property {Quantity} [tolerance]
 * @property {Record<string, unknown>} [view]
 */

/** @typedef {Partial<Record<"x" | "r" | "theta" | "z", Quantity>>} Place */

/** @typedef {Partial<Record<keyof Place, ArrayLike<Quantity> | number>>} Grid */

/**
 * @typedef {object} Samples
 * @property {Float64Array} values Time varies slowest, then the coordinates in the body's order.
 * @property {number} error Absolute, and for every value.
 * @property {boolean} converged Whether `error` is within the problem's tolerance.
 * @property {"initial" | "series" | "kernel" | "duhamel" | "mixed"} method
 * @property {number} terms The most modes or quadrature nodes behind one value.
 */

/**
 * One term of the series: `coefficient` × shape × exp(−`rate` t).
 * @typedef {object} Mode
 * @property {number} rate
 * @property {number} coefficient
 * @property {number} index From 1 along the first coordinate; 0 for a constant.
 * @property {number} wavenumber
 * @property {number} phase
 * @property {number} order
 * @property {number} angle
 * @property {number} axialIndex
 * @property {number} axialWavenumber
 * @property {number} axialPhase
 */

/**
 * @typedef {object} Balance
 * @property {number | null} mean `null` for an unbounded body.
 * @property {number} gained The integral of the change since t = 0 over the body.
 * @property {number | null} heat The same in joules; `null` without a conductivity.
 * @property {Record<string, number>} gradients The mean of ∂u/∂n on each face.
 * @property {Record<string, number> | null} fluxes Inward, in W/m²; `null` without a conductivity.
 * @property {number} error Of the values that these come from.
 * @property {boolean} converged Whether that is within the problem's tolerance.
 */

/**
 * What bad input throws.
 * @typedef {Error & {
 *   field: string, kind: string, reason: string, values: Record<string, string>,
 *   start?: number, end?: number
 * }} InputError
 */

/**
 * How doubtful input was read.
 * @typedef {object} Note
 * @property {string} field
 * @property {string} kind
 * @property {string} message
 * @property {string} reason The message without the field.
 * @property {Record<string, string>} values
 * @property {number} [start]
 * @property {number} [end]
 * @property {string} [suggestion] The field's text as its author probably meant it.
 */

export {};
