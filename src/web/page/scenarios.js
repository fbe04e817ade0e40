// The outcome of `optimise` as a scenario, and scenarios side by side. Every figure is the program's.
import { button, html } from "./dom.js";
import { leavesOf, valuesOf } from "./yaml-text.js";

/**
 * @typedef {object} Scenario
 * @property {string} label
 * @property {string} file
 * @property {string} text the case as it was run
 * @property {Record<string, string>} options
 * @property {string} currency
 * @property {"t" | "m"} unit of the size on the curve
 * @property {string} axis what has that size
 * @property {{size: number, total: number, construction: number, error: number}[]} curve
 * @property {{size: number, total: number, construction: number, error: number}} optimum
 * @property {[number, number] | null} band the sizes within 1 % of the least cost
 * @property {number} failure the probability of one in the life
 * @property {boolean} failureIsBound
 * @property {boolean} stands it exists, and was not searched for
 * @property {boolean} [onBound] it lies at the end of a range, and so is no known optimum
 * @property {boolean} [unsound] it is the cheapest, but fails too often to be advised
 * @property {number} limitCost what a safety limit adds to the least cost
 */

/** @param {number} value @param {number} digits */
export const figure = (value, digits = 3) => value.toLocaleString("en-GB", { maximumSignificantDigits: digits });

/** @param {number} amount @returns {[number, string]} the unit in which to show such amounts, and its word */
export const moneyScale = (amount) => (Math.abs(amount) >= 1e6 ? [1e6, "million "] : [1, ""]);

/** @param {number} amount @param {Scenario} scenario */
function money(amount, { optimum, currency }) {
  const [scale, word] = moneyScale(optimum.total);
  const digits = scale > 1 || Math.abs(optimum.total) < 100 ? 2 : 0;
  return [
    (amount / scale).toLocaleString("en-GB", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
    `${word}${currency}`.trim(),
  ];
}

const chance = (/** @type {Scenario} */ s) => `${s.failureIsBound ? "< " : ""}${figure(100 * s.failure, 2)} %`;

const cellsOf = (/** @type {string} */ line) =>
  [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain);

/**
 * @param {any} summary summary.json
 * @param {string} csv curve.csv
 * @param {Pick<Scenario, "file" | "text" | "options">} inputs
 * @returns {Scenario}
 */
export function scenarioOf(summary, csv, inputs) {
  const [columns, ...lines] = (csv.match(/(?:"[^"]*"|[^\r\n])+/g) ?? []).map(cellsOf);
  const rows = lines.map((cells) => Object.fromEntries(cells.map((cell, i) => [columns[i], parseFloat(cell)])));
  const { optimum, near_optimal: near } = summary;
  const [measure, own] = typeof optimum.mass === "number" ? ["mass", "t"] : ["width", "m"];
  const lead = summary.lead_part ?? {
    unit: own,
    optimum: optimum[measure],
    near_min: near[`${measure}_min`],
    near_max: near[`${measure}_max`],
  };
  const size = lead.name ? `size of ${lead.name} (${lead.unit})` : `${measure}_${own}`;
  return {
    ...inputs,
    label: "Now",
    currency: String(summary.case?.currency ?? ""),
    unit: lead.unit,
    axis:
      lead.unit === "t"
        ? `Unit mass${lead.name ? ` in the ${lead.name}` : ""}`
        : `Width${lead.name ? ` of the ${lead.name}` : ""}`,
    curve: rows
      .map((row) => ({ size: row[size], total: row.total, construction: row.construction, error: row.total_standard_error || 0 }))
      .sort((a, b) => a.size - b.size),
    optimum: {
      size: lead.optimum,
      total: optimum.cost.total,
      construction: optimum.cost.construction,
      error: optimum.total_standard_error ?? 0,
    },
    band: lead.near_min < lead.near_max ? [lead.near_min, lead.near_max] : null,
    failure: optimum.lifetime_failure,
    stands: Boolean(summary.existing),
    onBound: Boolean(summary.on_bound),
    unsound: Boolean(summary.fails_too_often),
    limitCost: summary.safety_limit_cost ?? 0,
    failureIsBound: Boolean(optimum.upper_bounds?.includes("lifetime_failure")),
  };
}

/** @param {Scenario} now @param {Scenario | undefined} pinned */
export function cards(now, pinned) {
  /** @type {(title: string, value: string, unit: string, note: string | false | null) => HTMLElement} */
  const card = (title, value, unit, note) =>
    html(
      "div",
      { class: "card" },
      html("h2", {}, title),
      html("p", {}, html("strong", {}, value), ` ${unit}`),
      html("p", { class: "note" }, note),
    );
  const [total, currency] = money(now.optimum.total, now);
  const extra = pinned?.currency === now.currency ? now.optimum.total - pinned.optimum.total : 0;
  return [
    card(
      `${now.stands ? "As it stands" : now.unsound ? "Not to be built" : now.onBound ? "Best within the range" : "Optimum"}: ${now.axis[0].toLowerCase()}${now.axis.slice(1)}`,
      figure(now.optimum.size),
      now.unit,
      now.band && `${figure(now.band[0])} to ${figure(now.band[1])} ${now.unit} costs within 1 %`,
    ),
    card(
      "Expected life-cycle cost",
      total,
      currency,
      extra
        ? `${money(Math.abs(extra), now)[0]} ${extra > 0 ? "more" : "less"} than ${pinned?.label}`
        : now.limitCost > 0
          ? `${money(now.limitCost, now)[0]} of it for the safety limit`
          : `${money(now.optimum.construction, now)[0]} of it to build`,
    ),
    card(
      "Chance of a failure in the life",
      chance(now),
      "",
      now.failure > 0 && now.failure <= 0.5 && `${now.failureIsBound ? "less than" : "about"} 1 in ${figure(1 / now.failure, 2)}`,
    ),
  ];
}

/** How a scenario's inputs differ from those of the first. @param {Scenario} scenario @param {Scenario} first */
function differences(scenario, first) {
  const [own, base] = [scenario, first].map(
    ({ text, options }) =>
      new Map([
        ...leavesOf(valuesOf(text) ?? {}),
        ...Object.entries(options)
          .filter(([, value]) => value)
          .map(([name, value]) => /** @type {const} */ ([`--${name}`, value])),
      ]),
  );
  if (scenario === first || scenario.file !== first.file) return own.get("name") ?? scenario.file;
  const changed = [...new Set([...own.keys(), ...base.keys()])].filter((key) => own.get(key) !== base.get(key));
  const shown = changed.slice(0, 4).map((key) => `${key} ${base.get(key) ?? "unset"} → ${own.get(key) ?? "unset"}`);
  return changed.length
    ? shown.join("; ") + (changed.length > shown.length ? `; and ${changed.length - shown.length} more` : "")
    : `The same as ${first.label}`;
}

/**
 * @param {Scenario[]} pins
 * @param {Scenario} now
 * @param {{restore: (pin: Scenario) => void, unpin: (pin: Scenario) => void}} actions
 */
export function scenarioTable(pins, now, { restore, unpin }) {
  const headings = ["", `Inputs, against ${pins[0].label}`, "Optimum", "To build", "Life-cycle cost", "Failure", ""];
  const rows = [...pins, now].map((s) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, s.label),
      html("td", {}, differences(s, pins[0])),
      ...[
        `${figure(s.optimum.size)} ${s.unit}`,
        money(s.optimum.construction, s)[0],
        money(s.optimum.total, s).join(" "),
        chance(s),
      ].map((cell) => html("td", { class: "number" }, cell)),
      html(
        "td",
        { class: "number" },
        s !== now &&
          button("Restore", () => restore(s), { class: "quiet", id: `restore-${s.label}`, "aria-label": `Restore ${s.label}` }),
        s !== now && button("×", () => unpin(s), { class: "small", id: `unpin-${s.label}`, "aria-label": `Unpin ${s.label}` }),
      ),
    ),
  );
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, ...headings.map((text, i) => html("th", { scope: "col", class: i > 1 && "number" }, text)))),
    html("tbody", {}, ...rows),
  );
}
