// Shows the stand: its readouts, plots, steps, events and verdict.
import { byId, element, figure, say, table, verdictText, write } from "./page.js";

const style = { renderer: "canvas", legend: { right: 10, itemWidth: 14 }, yAxis: { splitNumber: 3 } };
const plots = Object.fromEntries(
  ["orbit", "bode", "waveform", "spectrum", "damping", "growth", "peaks"].map((name) => [name, createPlot(byId(name).querySelector(".plot"), style)]));
const drawn = new Map();

// Leaves a list alone while it is the same, so that it keeps its scroll and its selection.
function fill(id, data, children) {
  const key = JSON.stringify(data);
  if (drawn.get(id) === key) return false;
  drawn.set(id, key);
  byId(id).replaceChildren(...children(data));
  return true;
}

function margin({ name, unit, limit, now, share, closest_share: closest }) {
  const percent = (part) => `${Math.min(100, 100 * (part ?? 0))}%`;
  const bar = element("div", { className: share > 0.9 ? "bar near" : "bar" }, element("i"), element("u", { hidden: closest == null }));
  bar.firstChild.style.width = percent(share);
  bar.lastChild.style.left = percent(closest);
  const left = share ?? closest;
  return [
    element("span", {}, name.replace("_", " ")), bar,
    element("span", {}, `${now == null ? "limit" : `${figure(now, 3)} of`} ${figure(limit, 6)} ${unit}`),
    element("span", {}, left == null ? "" : `${Math.round(100 * (1 - left))} % margin`),
  ];
}

function showSteps(run, state) {
  const over = ["stopping", "judging", "finished", "unsafe"].includes(state);
  const steps = (run?.steps ?? []).map((step) => [step.name, over && step.state === "running" ? "cut" : step.state]);
  const signs = { done: "✓", running: "▶", cut: "■", waiting: "·" };
  const item = ([name, how]) => element("li", { className: how }, element("span", { title: how }, signs[how]), element("span", {}, name));
  if (fill("steps", steps, () => steps.map(item))) byId("steps").querySelector(".running")?.scrollIntoView({ block: "nearest" });
}

function showVerdict({ run, state, simulated }) {
  const result = state === "starting" ? null : run?.result;
  byId("verdict").hidden = !result;
  if (!result) return;
  const unsafe = state === "unsafe";
  byId("verdict").dataset.verdict = unsafe ? "unsafe" : result.verdict;
  write("verdict-word", unsafe ? "▲ NOT SAFE" : verdictText(result.verdict));
  write("verdict-serial", [run.serial, simulated && "SIMULATED"].filter(Boolean).join(" · "));
  write("verdict-reason", (unsafe ? `${result.verdict}: ` : "") + result.reason);
  write("verdict-warnings", (result.warnings ?? []).join("\n"));
  fill("verdict-checks", result.checks ?? null, (checks) => (checks?.rows.length ? [table(checks)] : []));
  byId("verdict-report").href = `api/runs/${encodeURIComponent(run.id)}/report`;
  byId("verdict-more").hidden = !result.checks;
}

export function showStand(stand) {
  const { run, state } = stand;
  const rpm = (value) => (value == null ? "–" : value.toFixed(value < 1000 ? 1 : 0));
  document.body.dataset.state = state;
  const specimen = run?.specimen;
  document.body.classList.toggle("at-rest", !specimen && run?.speed_rpm == null);
  document.body.classList.toggle("frame", Boolean(specimen));
  write("title", run ? [run.stand, run.sequence, run.serial].filter(Boolean).join(" · ") : "");
  write("user", stand.user ?? "");
  byId("simulated").hidden = !stand.simulated;
  say("notices", stand.notices.map((notice) => `Records: ${notice}`).join(" "));
  byId("alarm").hidden = !run?.alarm || state === "finished" || state === "starting";
  write("alarm-text", `SAFE STATE NOT CONFIRMED. USE THE EMERGENCY STOP, AND KEEP THE GUARDS SHUT.\n${run?.alarm ?? ""}`);
  say("coasting", run?.caution ? `KEEP THE GUARDS SHUT: ${run.caution}.` : "");
  write("speed", rpm(run?.speed_rpm));
  write("setpoint", rpm(run?.setpoint_rpm));
  write("cycles", String(specimen?.cycles ?? "–"));
  write("crack", specimen?.crack_mm?.toFixed(2) ?? "–");
  write("time", run ? run.time_s.toFixed(1) : "–");
  fill("margins", run?.margins ?? [], (margins) => margins.flatMap(margin));
  showSteps(run, state);
  fill("events", run?.events ?? [], (events) => events.map((event) =>
    element("li", { className: event.alarm ? "alarm" : "" }, element("span", {}, event.time_s.toFixed(1)), element("span", {}, event.text))));
  showVerdict(stand);
  if (run?.charts) document.body.classList.toggle("approach", Boolean(run.charts.damping));
  if (run?.charts) Object.entries(plots).forEach(([name, draw]) => draw(run.charts[name]));
}
