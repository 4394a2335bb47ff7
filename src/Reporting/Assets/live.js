"use strict";
async function refresh() {
  try {
    const response = await fetch("/live/content" + location.search, { signal: AbortSignal.timeout(20000) });
    if (!response.ok) throw new Error(response.statusText);
    document.getElementById("live").innerHTML = await response.text();
    document.getElementById("lost").hidden = true;
  } catch {
    document.getElementById("lost").hidden = false;
  }
  document.getElementById("live").classList.toggle("stale", !document.getElementById("lost").hidden);
  setTimeout(refresh, 2000);
}
setTimeout(refresh, 2000);
