/** Questions about the problem on the chart: when, where, how much. */
import { asker, probed, problemText } from "../teaching.js";
import { balance } from "./balance.js";
import { finite } from "./blank.js";
import { oneTerm } from "./one-term.js";
import { when } from "./when.js";
import { where } from "./where.js";

/**
 * What the two sentences share. A blank that the user has not filled follows the problem.
 * @typedef {object} Part
 * @property {import("../panel.js").PanelContext} context
 * @property {() => {value: number, level: number, time: number}} chosen
 * @property {(changes: {value?: number, level?: number, time?: number}) => void} choose
 * @property {(name: string, overlay: import("../panel.js").Overlay) => void} overlay
 */

/**
 * @typedef {object} Offer
 * @property {(number | null)[][]} limits Of each coordinate; null where it has none.
 * @property {[string, number[]][]} places
 * @property {number} value
 */

/** @type {import("../panel.js").Mount} */
export function mount(root, context) {
  /** @type {Offer | undefined} */
  let offer;
  /** @type {Map<string, import("../panel.js").Overlay>} */
  const overlays = new Map();

  function typed() {
    const { value, level, time } = Object(context.state());
    return {
      value: finite(value),
      level: finite(level),
      time: time >= 0 ? finite(time) : undefined,
    };
  }

  /** @type {Part} */
  const part = {
    context,
    chosen() {
      const { value = offer?.value ?? 0, level, time } = typed();
      return { value, level: level ?? value, time: time ?? context.time() };
    },
    choose(changes) {
      context.setState({ ...typed(), ...changes });
      askBoth();
    },
    overlay(name, overlay) {
      const all = [...overlays.set(name, overlay).values()];
      const curves = all.flatMap((each) => each.curves ?? []);
      context.overlay({ curves, marks: all.flatMap((each) => each.marks ?? []) });
    },
  };

  const textbook = oneTerm(context);
  const [time, position, totals] = [
    when(part, textbook.compareTimes),
    where(part),
    balance(context),
  ];
  root.append(time.element, position.element, totals.element, textbook.element);

  function askBoth() {
    if (!offer) return;
    time.update(offer);
    position.update();
  }

  /** @param {typeof offer} answer */
  function takeOffer(answer) {
    offer = answer;
    askBoth();
  }

  const askOffer = asker(context, "questionsOffer", takeOffer, () =>
    takeOffer({ limits: [], places: [], value: 0 }),
  );
  function update() {
    askOffer(problemText(context), probed(context), context.end());
    totals.update();
    textbook.update();
  }

  context.on("problem", update);
  context.on("state", askBoth);
  context.on("view", () => {
    askBoth();
    totals.update();
    textbook.update();
  });
  context.on("time", () => {
    if (offer) position.update();
    totals.update();
    textbook.update();
  });
  update();
}
