// Says whether what the page shows is live.
import { get, now, poll, setClock } from "./api.js";
import { byId, h, render } from "./dom.js";
import { clock } from "./format.js";

function show(tone, label, notice) {
  byId("connection").className = `pill ${tone}`;
  render(byId("connection"), label);
  Object.assign(byId("notice"), { className: tone === "good" ? "warn" : tone, hidden: !notice });
  render(byId("notice"), notice);
  document.body.classList.toggle("offline", tone === "bad");
}

/** The first clause of the first notice. The overview has them all, in full. */
const brief = ([first]) => [`Notice: ${first.split(/[:;]/)[0]}. `, h("a", { href: "#/overview" }, "More")];

export function watchConnection(onStatus) {
  let lastAnswer = null;
  poll(
    2000,
    () => get("status", 8000),
    (status) => {
      setClock(status.time);
      lastAnswer = now();
      render(byId("cluster"), status.cluster);
      if (status.waiting_for.length === 0) show("good", "Live", status.notices.length > 0 && brief(status.notices));
      else show("warn", "Not ready", `This Core is waiting for ${status.waiting_for.join(" and ")}. What you see may be out of date.`);
      onStatus(status);
    },
    () => show("bad", "Disconnected", `The Core does not answer.${lastAnswer ? ` This is how things stood at ${clock(lastAnswer)}.` : ""} Trying again…`),
  );
}
