// The right-hand side: the outcome of the latest run, its files, and the pinned scenarios.
import { chart } from "./chart.js";
import { baseName, button, byId, download, html, show, showTabs } from "./dom.js";
import { cards, scenarioOf, scenarioTable } from "./scenarios.js";
import { keepState, state } from "./workspace.js";

/**
 * @typedef {import("./scenarios.js").Scenario} Scenario
 * @typedef {import("./execute.js").Outcome} Outcome
 * @typedef {"empty" | "running" | "rough" | "done" | "stopped" | "failed"} Phase
 */

const FIRST_TO_SAVE = [".html", ".xlsx", ".csv", ".yaml"];

/** @type {Outcome | null} */
let outcome = null;
/** @type {Scenario | null} */
let now = null;
/** @type {{restore: (pin: Scenario) => void}} */
export const hooks = { restore: () => {} };

/** @param {string} name */
export function outputText(name) {
  const bytes = Object.entries(outcome?.files ?? {}).find(([path]) => baseName(path) === name)?.[1];
  return bytes ? new TextDecoder().decode(bytes) : "";
}

/**
 * Only a finished result of the present inputs may be saved or pinned.
 * @param {Phase} phase
 * @param {string} words
 */
export function setPhase(phase, words) {
  const busy = phase === "running" || phase === "rough";
  byId("results").dataset.phase = phase;
  byId("status").textContent = words;
  byId("progress").hidden = !busy;
  byId("run").textContent = busy ? "Stop" : "Run";
  for (const id of ["files", "actions"]) byId(id).toggleAttribute("disabled", phase !== "done");
  byId("pin").toggleAttribute("disabled", phase !== "done" || !now);
}

function drawChart() {
  const { clientWidth: width, clientHeight: height } = byId("chart");
  if (now && width)
    show(byId("chart"), chart(now, state.pins, { width, height, em: parseFloat(getComputedStyle(byId("chart")).fontSize) }));
}

function showScenarios() {
  if (!now) return;
  /** @param {Scenario} pin */
  const unpin = (pin) => {
    state.pins.splice(state.pins.indexOf(pin), 1);
    keepState();
    showScenarios();
    byId("pin").focus();
  };
  show(byId("cards"), ...cards(now, state.pins.at(-1)));
  show(byId("scenarios"), state.pins.length > 0 && scenarioTable(state.pins, now, { restore: hooks.restore, unpin }));
  drawChart();
}

export function pin() {
  if (!now) return;
  const number = Math.max(0, ...state.pins.map(({ label }) => Number(label.slice("Pin ".length)))) + 1;
  state.pins.push({ ...now, label: `Pin ${number}` });
  keepState();
  showScenarios();
}

/** @param {string} [wanted] */
function showView(wanted = state.view) {
  const report = outputText("report.html");
  const views = outcome ? [...(now ? ["curve"] : []), ...(report ? ["report"] : []), "summary"] : [];
  const view = views.includes(wanted) ? wanted : views[0];
  showTabs("views", views, view, (chosen) => {
    state.view = chosen;
    keepState();
    showView();
  });
  for (const id of ["curve", "report", "summary"]) byId(id).hidden = id !== view;
  byId("pin").hidden = byId("warned").hidden = view !== "curve";
  if (view === "curve") showScenarios();
  // The report keeps its scripts, in an origin of its own.
  if (view === "report")
    show(byId("report"), html("iframe", { sandbox: "allow-scripts allow-modals", title: "The report", srcdoc: report }));
}

/** Of the reach along whose size the curve runs. @param {any} summary */
function showSection({ lead_part: lead, optimum }) {
  const svg = outputText(lead?.picture ?? "section.svg");
  show(
    byId("section"),
    svg && html("img", { alt: "The cross-section of the optimum", src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
    svg && optimum?.reaches?.length > 1 && html("p", { class: "note" }, `The section of ${optimum.reaches[lead.reach].name}`),
  );
}

/**
 * @param {Outcome | null} latest
 * @param {Pick<Scenario, "file" | "text" | "options">} [inputs] those of an optimum, for its curve
 */
export function showOutcome(latest, inputs) {
  outcome = latest;
  const [json, curve] = ["summary.json", "curve.csv"].map(outputText);
  const summary = json && inputs ? JSON.parse(json) : {};
  now = inputs && curve && summary.optimum ? scenarioOf(summary, curve, inputs) : null;
  byId("summary").textContent = outcome?.stdout.replace(/\nWritten to [^]*/, "") ?? "";
  show(byId("warnings"), ...(summary.warnings ?? []).map((/** @type {string} */ text) => html("li", {}, text)));
  const count = summary.warnings?.length;
  byId("warned").textContent = count ? `⚠ ${count} warning${count > 1 ? "s" : ""}` : "";
  showSection(summary);
  const advice = outcome?.stdout.match(/^(Optimum|Best within|Not to be built|Design)[^]*?(?=\n\n)/m)?.[0] ?? "";
  show(byId("advice"), advice && html(advice.includes("\n  Reach ") ? "pre" : "p", {}, advice));
  const rank = (/** @type {string} */ name) => FIRST_TO_SAVE.findIndex((end) => name.endsWith(end)) + 1 || Infinity;
  const files = Object.entries(outcome?.files ?? {})
    .filter(([name]) => !baseName(name).startsWith("."))
    .sort(([a], [b]) => rank(a) - rank(b) || 0);
  const saves = files.map(([name, bytes]) =>
    button(baseName(name), () => download(name, bytes), { id: `save-${baseName(name)}`, "aria-label": `Save ${baseName(name)}` }),
  );
  show(byId("files"), saves.length > 0 && html("span", {}, "Save"), ...saves);
  showView();
}

new ResizeObserver(drawChart).observe(byId("chart"));
