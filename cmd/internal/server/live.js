"use strict";
// Text from the server is only ever set as textContent or as a value.
(() => {
  const $ = id => document.getElementById(id);
  const key = new URLSearchParams(location.search).get("key");
  const address = (path, query) => path + "?" + new URLSearchParams({ key, ...query });
  const pause = milliseconds => new Promise(done => setTimeout(done, milliseconds));
  const tidy = value => Number(value.toPrecision(12));
  const brief = value => Number(value.toPrecision(6));

  let state = { serial: 0, revision: 0, sliders: [], faults: [] };
  let settings = []; // [{path, value}], ahead of the state while a change is on its way
  let unsent = false, sending = false, connected = true, refusal = "";
  let shown = { number: 0 }, loading = false;
  let chosenStage = null; // the reader's, which outlasts a run that ends before it

  function accept(next) {
    if (next.serial < state.serial) return;
    for (const list of ["paths", "sliders", "faults"]) next[list] ??= [];
    if (next.revision !== state.revision) {
      unsent = false;
      $("paths").replaceChildren(...next.paths.map(path => new Option(path, path)));
    }
    if (next.revision !== state.revision || !(unsent || sending)) settings = settingsOf(next);
    state = next;
    draw();
    loadReport();
  }

  const settingsOf = ({ sliders }) => sliders.map(s => ({ path: s.path, value: s.moved ? s.value : null }));
  // While this holds, nothing that the server has said is of the sliders on the screen.
  const ahead = () => {
    const moved = list => JSON.stringify(list.filter(s => s.value !== null));
    return moved(settings) !== moved(settingsOf(state));
  };

  async function listen() {
    for (;;) {
      try {
        const response = await fetch(address("/state", { after: connected ? state.serial : 0 }));
        if (!response.ok) throw new Error();
        const next = await response.json();
        connected = true;
        accept(next);
      } catch {
        connected = false;
        draw();
        await pause(1000);
      }
    }
  }

  async function post(path) {
    try {
      const response = await fetch(address(path), { method: "POST", body: JSON.stringify({ revision: state.revision, sliders: settings }) });
      refusal = response.ok ? "" : await response.text();
      if (response.ok) accept(await response.json());
    } catch {
      refusal = "brace serve did not answer.";
    }
  }

  // Each change cancels a run, so a drag gives the preview a moment to arrive.
  async function change(next) {
    settings = next;
    unsent = true;
    draw();
    if (sending) return;
    sending = true;
    while (unsent) {
      unsent = false;
      await post("/sliders");
      for (let i = 0; i < 12 && (i === 0 || state.stale && !state.faults.length); i++) await pause(25);
    }
    sending = false;
    settings = settingsOf(state);
    draw();
  }

  function status() {
    const below = shown.coarse ? "an earlier coarse preview" : "the last good result";
    if (!connected) return ["stale", "STALE: brace serve has stopped, so this page no longer follows the file."];
    if (state.faults.length) return ["stale", shown.number ? `STALE: there is a fault. Below is ${below}, of other values.` : "There is a fault, and no result yet."];
    if (!shown.number) return ["working", "Working…"];
    if (state.stale || shown.number !== state.report || ahead()) return ["working", "STALE: working on the change…"];
    if (shown.coarse) return ["coarse", "COARSE preview, not to be relied on. Working…"];
    return ["current", state.writable ? "Full answer for the sliders, which are not saved." : "Full answer for the file as saved."];
  }

  function draw() {
    const [kind, words] = status();
    document.querySelector("main").dataset.status = kind;
    $("status").textContent = words;
    $("alone").hidden = kind !== "current";
    $("alone").href = address("/report", { number: shown.number });
    document.title = $("file").textContent = state.file ?? "brace";
    $("notice").textContent = refusal || state.notice;
    $("notice").classList.toggle("refusal", refusal !== "");
    $("controls").disabled = !connected || !state.paths?.length;
    $("write").disabled = !state.writable || sending;
    $("reset").disabled = settings.every(s => s.value === null);
    drawFaults();
    drawSliders();
  }

  function drawFaults() {
    $("faults").replaceChildren(...state.faults.map(fault => {
      const [item, line, source] = ["li", "b", "code"].map(tag => document.createElement(tag));
      line.textContent = fault.line ? `Line ${fault.line}: ` : "";
      source.textContent = fault.source;
      item.append(line, fault.text, source);
      return item;
    }));
    // Below the sliders a fault of theirs cannot move them from under the pointer.
    const place = state.paths?.length ? "afterend" : "beforebegin";
    $("controls").insertAdjacentElement(place, $("faults"));
  }

  // Rows are kept, since one may be in the middle of a drag.
  function drawSliders() {
    const rows = [...$("sliders").children];
    rows.filter(row => !state.sliders.some(s => s.path === row.dataset.path)).forEach(row => row.remove());
    for (const s of state.sliders) {
      const row = rows.find(row => row.dataset.path === s.path) ?? newRow(s.path);
      const set = settings.find(other => other.path === s.path)?.value ?? null;
      const value = set ?? (s.moved ? s.saved : s.value);
      const [range, box] = row.querySelectorAll("input");
      if (row.dataset.revision !== String(state.revision)) {
        Object.assign(range, { min: tidy(s.low), max: tidy(s.high), step: tidy(s.step) });
        row.dataset.revision = state.revision;
      }
      if (value < Number(range.min)) range.min = tidy(s.step * Math.floor(value / s.step));
      if (value > Number(range.max)) range.max = tidy(s.step * Math.ceil(value / s.step));
      range.value = value;
      if (!box.dataset.typing) box.value = set ?? brief(value);
      row.title = s.doc;
      row.classList.toggle("moved", value !== s.saved);
      row.querySelector(".unit").textContent = s.unit;
      row.querySelector(".saved").textContent = value === s.saved ? "" : `was ${brief(s.saved)}`;
    }
  }

  function newRow(path) {
    const row = $("slider").content.firstElementChild.cloneNode(true);
    const [range, box] = row.querySelectorAll("input");
    const move = value => change(settings.map(s => s.path === path ? { path, value } : s));
    row.dataset.path = row.querySelector(".name").textContent = range.ariaLabel = box.ariaLabel = path;
    range.addEventListener("input", () => move(tidy(range.valueAsNumber)));
    box.addEventListener("input", () => { box.dataset.typing = "yes"; });
    box.addEventListener("blur", () => { delete box.dataset.typing; draw(); });
    box.addEventListener("change", () => {
      delete box.dataset.typing;
      if (Number.isFinite(box.valueAsNumber)) move(box.valueAsNumber); else draw();
    });
    row.querySelector(".remove").addEventListener("click", () => change(settings.filter(s => s.path !== path)));
    return $("sliders").appendChild(row);
  }

  // A report loads out of sight, and takes over at the same stage and place.
  async function loadReport() {
    if (loading) return;
    loading = true;
    while (connected && state.report !== shown.number) {
      const next = { number: state.report, coarse: state.coarse, frame: document.createElement("iframe") };
      Object.assign(next.frame, { className: "loading", title: "Report", src: address("/report", { number: next.number }) });
      await new Promise(done => { next.frame.onload = done; $("frames").append(next.frame); });
      if (!next.frame.contentDocument?.querySelector("main")) {
        next.frame.remove();
        await pause(200);
        continue;
      }
      keepView(shown, next);
      shown.frame?.remove();
      next.frame.className = "";
      shown = next;
      draw();
    }
    loading = false;
  }

  function keepView(old, next) {
    const [from, to] = [old.frame?.contentDocument, next.frame.contentDocument];
    const [was, now] = [from?.getElementById("stage"), to.getElementById("stage")];
    if (was && was.selectedIndex !== old.stage) chosenStage = was.selectedIndex;
    if (now && chosenStage !== null) {
      now.selectedIndex = Math.min(chosenStage, now.length - 1);
      now.dispatchEvent(new Event("change"));
    }
    next.stage = now?.selectedIndex;
    if (!from) return;
    // A preview says less above the figures, which must not jump.
    const [before, after] = [from, to].map(page => page.querySelector(".staged"));
    if (next.coarse && before && after) after.style.paddingTop = Math.max(0, before.offsetTop + parseFloat(before.style.paddingTop || 0) - after.offsetTop) + "px";
    // The place goes by a heading, as the verdict's height changes. A preview lacks the later ones.
    const top = heading => heading.getBoundingClientRect().top, scrolled = page => page.defaultView.scrollY;
    const heading = [...from.querySelectorAll("h2")].findLast(h => top(h) < from.defaultView.innerHeight);
    const place = old.place && scrolled(from) === old.scrolled ? old.place
      : { heading: scrolled(from) > 0 && heading?.textContent, top: heading && top(heading), scrolled: scrolled(from) };
    const same = [...to.querySelectorAll("h2")].find(h => h.textContent === place.heading);
    to.defaultView.scrollTo(0, same ? top(same) - place.top : place.scrolled);
    Object.assign(next, { place, scrolled: scrolled(to) });
  }

  $("path").addEventListener("change", () => {
    const path = $("path").value.trim();
    $("path").value = "";
    if (path && !settings.some(s => s.path === path)) change([...settings, { path, value: null }]);
  });
  $("reset").addEventListener("click", () => change(settings.map(({ path }) => ({ path, value: null }))));
  $("write").addEventListener("click", () => post("/write").then(draw));
  listen();
})();
