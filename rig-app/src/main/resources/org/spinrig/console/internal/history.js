// The records: search, a unit's retests, one run's record, overlays, yield and trends.
import { ask, byId, element, figure, table, verdictText } from "./page.js";

const filter = byId("filter");
const overlaid = new Set();
let tab = "runs";
let latestRequest = 0;

const query = (more = {}) => new URLSearchParams([...new FormData(filter), ...Object.entries(more)].filter(([, value]) => value !== ""));
const link = (text, action) => element("button", { className: "link", type: "button", onclick: action }, text);
const runRoute = (run) => `runs/${encodeURIComponent(run.id)}`;
const report = (run) => element("a", { href: `api/${runRoute(run)}/report`, target: "_blank", rel: "noopener" }, "Report");
const when = (run) => new Date(run.started).toLocaleString("sv-SE");

function verdict(run) {
  const word = element("span", { title: run.reason }, verdictText(run.verdict));
  word.dataset.verdict = run.verdict;
  const notes = [run.simulated && "simulated", !run.safe_state_confirmed && "stop not confirmed"].filter(Boolean);
  return element("div", {}, word, element("small", {}, notes.join(", ")));
}

function row(run) {
  const pick = element("input", { type: "checkbox", checked: overlaid.has(run.id), ariaLabel: "Overlay this run" });
  pick.onchange = () => (pick.checked ? overlaid.add(run.id) : overlaid.delete(run.id));
  const retests = () => {
    filter.reset();
    filter.elements.serial.value = run.serial;
    showHistory();
  };
  return [pick, link(when(run), () => present(() => record(run))), verdict(run), run.serial ? link(run.serial, retests) : "",
    run.sequence, run.operator ?? "", run.station, report(run)];
}

async function runs(earlier = []) {
  const page = await ask(`runs?${query({ after: earlier.at(-1)?.id ?? "" })}`);
  const all = [...earlier, ...page];
  if (!all.length) return [element("p", {}, "No run was found.")];
  return [
    table({ headings: ["Overlay", "Started", "Verdict", "Serial", "Sequence", "Operator", "Station", ""], rows: all.map(row) }),
    element("p", { hidden: page.length < 100 }, link("Older runs", () => present(() => runs(all)))),
  ];
}

async function record(summary) {
  const run = await ask(runRoute(summary));
  const section = (title, headings, rows) => (rows.length ? [element("h3", {}, title), table({ headings, rows })] : []);
  const facts = ["reason", "serial", "sequence", "operator", "station", "stand", "software", "folder", "id"];
  const checks = run.checks.map((check) =>
    [check.name, verdictText(check.verdict), ...["measured", "uncertainty", "low", "high"].map((key) => figure(check[key])), check.unit]);
  return [
    element("p", {}, link("Back to the list", showHistory), " · ", report(run)),
    ...section(when(run), [], [["verdict", verdict(run)], ...facts.map((key) => [key, run[key] ?? ""])]),
    ...section("Checks", ["Check", "Verdict", "Measured", "Uncertainty", "Low", "High", "Unit"], checks),
    ...section("Probes", ["Probe", "Calibrated"], Object.entries(run.calibrated)),
    ...section("Files", ["File", "SHA-256"], Object.entries(run.sha256)),
  ];
}

function gallery(charts) {
  return element("div", { className: "charts" }, ...charts.map((chart) =>
    element("figure", {}, element("figcaption", {}, `${chart.title} `, element("small", {}, chart.note)), element("div", { className: "plot", chart }))));
}

async function figures() {
  const simulated = byId("count-simulated").checked;
  const { tables, charts } = await ask(`production?${query({ simulated })}`);
  const shown = tables.filter((each) => each.rows.length);
  if (!shown.length) return [element("p", {}, simulated ? "No run counts." : "No real run counts. Simulated runs are left out.")];
  return [...shown.flatMap((each) => [element("h3", {}, each.title + (simulated ? ", SIMULATED runs counted" : "")), table(each)]), gallery(charts)];
}

async function overlay() {
  if (!overlaid.size) return [element("p", {}, "Tick up to six runs in the list first.")];
  const untick = link("Untick all", () => {
    overlaid.clear();
    open("runs");
  });
  try {
    return [untick, gallery(await ask(`overlay?${new URLSearchParams([...overlaid].map((id) => ["id", id]))}`))];
  } catch (failure) {
    return [element("p", { className: "banner caution" }, failure.message), untick];
  }
}

async function present(load) {
  const request = ++latestRequest;
  const parts = await load().catch((failure) => [element("p", { className: "banner caution" }, failure.message)]);
  if (request !== latestRequest) return;
  byId("found").replaceChildren(...parts);
  byId("found").querySelectorAll(".plot").forEach((plot) => createPlot(plot, { yAxis: { scale: tab === "figures" }, legend: { type: "scroll" } })(plot.chart));
}

const TABS = { runs, figures, overlay };

export function showHistory() {
  Object.keys(TABS).forEach((name) => byId(`tab-${name}`).setAttribute("aria-current", name === tab));
  byId("counting").hidden = tab !== "figures";
  byId("csv").href = `api/runs.csv?${query()}`;
  present(TABS[tab]);
}

function open(name) {
  tab = name;
  showHistory();
}

let typing;
filter.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(showHistory, 250);
});
filter.addEventListener("submit", (event) => event.preventDefault());
byId("count-simulated").addEventListener("change", showHistory);
Object.keys(TABS).forEach((name) => byId(`tab-${name}`).addEventListener("click", () => open(name)));
