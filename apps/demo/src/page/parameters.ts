import { isScalar, parseDocument } from "yaml";
import type { Parameter } from "../protocol";
import { byId, make } from "./dom";

const POSITIONS = 200;

/** The text with one parameter set, and all else as it was typed. */
export function withParameter(text: string, name: string, value: number): string {
  const document = parseDocument(text);
  if (document.errors.length > 0) return text;
  const node = document.getIn(["parameters", name], true);
  if (isScalar(node) && node.range) return `${text.slice(0, node.range[0])}${value}${text.slice(node.range[1])}`;
  document.setIn(["parameters", name], value);
  return document.toString({ lineWidth: 0 });
}

/** The family's range if it holds the value; else a decade each way for a small number, and up to double for another. */
function rangeOf({ value, range }: Parameter): readonly [number, number] {
  if (range && value >= range[0] && value <= range[1]) return range;
  if (value > 0 && value < 0.1) return [value / 10, value * 10];
  return value === 0 ? [-1, 1] : [Math.min(0, 2 * value), Math.max(0, 2 * value)];
}

interface Slider {
  readonly row: HTMLElement;
  readonly show: (parameter: Parameter) => void;
}

function createSlider(first: Parameter, onSet: (name: string, value: number) => void): Slider {
  const { name, summary = "" } = first;
  let [low, high] = rangeOf(first);
  const isLog = (): boolean => low > 0 && high >= 99 * low;
  const slider = make("input", { type: "range", min: "0", max: String(POSITIONS), ariaLabel: name });
  const field = make("input", { type: "number", step: "any", ariaLabel: `${name}, exact value` });

  slider.oninput = () => {
    const part = slider.valueAsNumber / POSITIONS;
    const value = Number((isLog() ? low * (high / low) ** part : low + part * (high - low)).toPrecision(3));
    field.value = String(value);
    slider.ariaValueText = field.value;
    onSet(name, value);
  };
  field.onchange = () => Number.isFinite(field.valueAsNumber) && onSet(name, field.valueAsNumber);

  function show(parameter: Parameter): void {
    // A result that arrives while the slider is held is older than the hand.
    if (document.activeElement === slider) return;
    const { value } = parameter;
    if (value < low || value > high) [low, high] = rangeOf(parameter);
    slider.valueAsNumber =
      POSITIONS * (isLog() ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
    if (document.activeElement !== field) field.value = String(Number(value.toPrecision(10)));
    slider.ariaValueText = field.value;
  }

  return { row: make("div", { title: summary }, make("span", {}, name), slider, field), show };
}

export interface ParameterPanel {
  readonly show: (parameters: readonly Parameter[]) => void;
  /** Forgets the ranges, for another problem. */
  readonly reset: () => void;
}

export function createParameterPanel(onSet: (name: string, value: number) => void): ParameterPanel {
  let sliders = new Map<string, Slider>();
  return {
    show(parameters) {
      if (String([...sliders.keys()]) !== String(parameters.map(({ name }) => name)) || sliders.size === 0) {
        sliders = new Map(parameters.map((each) => [each.name, sliders.get(each.name) ?? createSlider(each, onSet)]));
        byId("parameters").replaceChildren(...[...sliders.values()].map(({ row }) => row));
      }
      for (const parameter of parameters) sliders.get(parameter.name)?.show(parameter);
    },
    reset: () => sliders.clear(),
  };
}
