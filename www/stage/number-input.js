/** A small field for one number that the page also changes. */
import { element, onTyped } from "../shell/dom.js";
import { editable, parseNumber } from "../shell/numbers.js";

/**
 * @param {string} name
 * @param {string} label
 * @param {(value: number) => boolean} accept Uses a typed number, or returns false to refuse it.
 * @param {(text: string) => void} acceptQuantity Uses any other text, as “5 min” or “L/2”.
 */
export function numberInput(name, label, accept, acceptQuantity) {
  const input = element("input", {
    class: "number",
    name,
    "aria-label": label,
    autocomplete: "off",
  });
  let shown = "";
  onTyped(input, (text) => {
    const value = parseNumber(text);
    input.setAttribute(
      "aria-invalid",
      String(!Number.isNaN(value) && !(Number.isFinite(value) && accept(value))),
    );
  });
  // A quantity waits until it is finished, since it would be refused at most keys on the way.
  input.addEventListener("change", () => {
    if (input.value.trim() && Number.isNaN(parseNumber(input.value))) acceptQuantity(input.value);
  });
  input.addEventListener("blur", () => {
    input.value = shown;
    input.removeAttribute("aria-invalid");
  });
  return {
    element: input,
    /** @param {number} value */
    show(value) {
      const text = editable(value);
      // Playing must not write over what is being typed.
      if (text !== shown && document.activeElement !== input) input.value = text;
      shown = text;
    },
  };
}
