// Asks for the stand's state, one request at a time, and says so when what is shown is old.
import { showCommands } from "./commands.js";
import { showHistory } from "./history.js";
import { showStand } from "./live.js";
import { ask, byId, say, write } from "./page.js";

const STALE_MS = 1500;
let stand = null;
let heardAt = performance.now();

function choose(view) {
  document.body.dataset.view = view;
  ["live", "history"].forEach((name) => byId(`show-${name}`).setAttribute("aria-current", name === view));
  if (view === "history") showHistory();
}

function showAge() {
  const silence = performance.now() - heardAt;
  const lost = silence > STALE_MS;
  const ended = stand?.run?.result && !stand.can_start;
  document.body.classList.toggle("stale", lost || Boolean(stand?.run?.stale));
  byId("verdict").classList.toggle("old", lost && !ended);
  write("state", lost ? "NO CONNECTION" : (stand?.state ?? "connecting").toUpperCase());
  say("stale",
    lost && ended ? "The run is over, and its controller has closed."
      : lost ? `NO DATA for ${Math.round(silence / 1000)} s. What is shown is old, and the machine may be moving.`
        : stand?.run?.stale ? "NO SAMPLES are coming from the stand. What is shown is old, and the machine may be moving." : "");
  if (stand) showCommands(stand, !lost);
}

async function follow() {
  try {
    const plotting = document.body.dataset.view === "live" && !document.hidden && !stand?.run?.result;
    const askedAt = performance.now();
    stand = await ask(plotting ? "live?charts" : "live", { patience: 5000 });
    showStand(stand);
    heardAt = askedAt;
  } catch {
    // The age shows it.
  }
  showAge();
  setTimeout(follow, 200);
}

["live", "history"].forEach((view) => byId(`show-${view}`).addEventListener("click", () => choose(view)));
choose("live");
setInterval(showAge, 250);
follow();
