// Conveniences only: every rule, and every guard against a repeat, is on the server.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// Sync badges: ask often while something is syncing, seldom otherwise, never from a hidden tab.
const TICK_MS = 1500;
const IDLE_TICKS = 10;
let ticks = 0;
setInterval(() => {
  const watch = document.getElementById("watch");
  const due = document.querySelector('[data-state="pending"]') || ++ticks < 3 || ticks % IDLE_TICKS === 0;
  if (watch && due && !document.hidden) htmx.trigger(watch, "look");
}, TICK_MS);

for (const [name, hidden] of [["sendError", false], ["responseError", false], ["afterSwap", true]]) {
  document.addEventListener(`htmx:${name}`, () => {
    document.getElementById("offline").hidden = hidden;
  });
}

const PAST = { dateStyle: "medium", timeStyle: "short" };
const PLANNED = { weekday: "short", day: "numeric", month: "short", year: "numeric", hour: "numeric", minute: "2-digit", timeZoneName: "short" };

htmx.onLoad((root) => {
  for (const time of all("time", root)) {
    time.textContent = new Date(time.dateTime).toLocaleString(undefined, "planned" in time.dataset ? PLANNED : PAST);
  }
  for (const note of all("[data-zone]", root)) {
    note.textContent = `Times are in your time zone, ${Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ")}.`;
  }
  // Without its image, a thumbnail shows the product's initial.
  for (const image of all(".thumb img", root)) {
    image.addEventListener("error", () => image.remove());
    if (image.complete && !image.naturalWidth) image.decode().catch(() => image.remove());
  }
});

// Each time is sent with the UTC offset of its own date, which daylight saving may make another
// than today's. An hour that comes twice is taken the first time.
function setOffsets() {
  for (const input of all('[type="datetime-local"]')) {
    const minutes = input.value ? -new Date(input.value).getTimezoneOffset() : 0;
    const skipped = input.value && new Date(input.value) - new Date(`${input.value}Z`) + minutes * 60000;
    input.setCustomValidity(skipped ? "The clocks go forward that night, so there is no such time." : "");
    input.form.elements[`${input.name}_offset`].value = minutes;
  }
}

document.addEventListener("input", setOffsets);

function showSelection(changed) {
  const page = document.getElementById("tick-page");
  if (!page) return;
  const rows = all('#results [name="ids"]');
  const matching = document.querySelector('[name="all_matching"]');
  if (changed === page || (matching && changed === matching)) {
    for (const row of rows) row.checked = changed.checked;
  }
  const ticked = rows.filter((row) => row.checked).length;
  page.checked = ticked === rows.length;
  page.indeterminate = ticked > 0 && !page.checked;
  if (matching && !page.checked) matching.checked = false;
  const label = document.getElementById("ticked");
  label.textContent = `${matching?.checked ? label.dataset.matching : ticked} selected`;
}

document.addEventListener("change", (event) => showSelection(event.target));

// The server refuses a huge file before it has arrived, which a browser may show as a lost connection.
document.addEventListener("change", ({ target }) => {
  if (!target.dataset.maxBytes) return;
  const tooLarge = target.files[0]?.size > target.dataset.maxBytes;
  target.setCustomValidity(tooLarge ? "This file is too large. Split it into smaller ones." : "");
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add-row]")) {
    const template = target.parentElement.querySelector("template");
    template.before(template.content.cloneNode(true));
    template.previousElementSibling.querySelector("input").focus();
  } else if (target.matches("[data-remove-row]")) {
    target.closest("fieldset").querySelector("[data-add-row]").focus();
    target.closest(".row").remove();
  }
});

// Links that look and sound like buttons answer to the space bar as buttons do.
document.addEventListener("keydown", (event) => {
  if (event.key === " " && event.target.matches('a[role="button"]')) {
    event.preventDefault();
    event.target.click();
  }
});

// A second click would cancel the first answer, and with it the cookie that a sign-in sets.
const RESEND_MS = 10000;
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  setOffsets();
  if ("sent" in form.dataset || (form.dataset.confirm && !confirm(form.dataset.confirm))) {
    event.preventDefault();
    return;
  }
  form.dataset.sent = "";
  setTimeout(() => delete form.dataset.sent, RESEND_MS);
});

addEventListener("pageshow", () => {
  for (const form of all("form[data-sent]")) delete form.dataset.sent;
  showSelection();
  setOffsets();
});
