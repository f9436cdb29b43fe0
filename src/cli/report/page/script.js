"use strict";
// Everything from the report goes into the page as text, never as markup.

const page = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
// As in style.css.
const ROW_HEIGHT = 18;
const VALUE = /(%"[^"]*"|%[-\w$.]+)/;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// Only the rows in view exist, so that a function of any length scrolls smoothly.
class Pane {
  constructor(id) {
    this.box = byId(id);
    this.content = this.box.appendChild(element("div", ""));
    this.show([]);
    this.box.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.box);
  }

  // A row has its `text`, its `style`, and perhaps a `number`, a `place` and a `finding`.
  show(rows) {
    this.rows = rows;
    this.chosen = -1;
    this.content.style.height = `${rows.length * ROW_HEIGHT}px`;
    this.box.scrollTo(0, 0);
    this.draw();
  }

  choose(test) {
    this.chosen = this.rows.findIndex(test);
    const top = this.chosen * ROW_HEIGHT - this.box.scrollTop;
    if (this.chosen >= 0 && (top < 0 || top > this.box.clientHeight - ROW_HEIGHT)) {
      this.box.scrollTop += top - this.box.clientHeight / 2;
    }
    this.draw();
  }

  draw() {
    const first = Math.floor(this.box.scrollTop / ROW_HEIGHT);
    const visible = this.rows.slice(first, first + Math.ceil(this.box.clientHeight / ROW_HEIGHT) + 1);
    this.content.replaceChildren(...visible.map((row, offset) => this.line(row, first + offset)));
  }

  line(row, index) {
    const parts = row.number ? [element("span", "number", row.number), row.text] : values(row.text);
    const line = element("div", `row ${row.style}${index === this.chosen ? " chosen" : ""}`, ...parts);
    line.style.top = `${index * ROW_HEIGHT}px`;
    line.addEventListener("click", () => (row.finding >= 0 ? openFinding(row.finding) : follow(row)));
    return line;
  }
}

const panes = { source: new Pane("source"), before: new Pane("before"), after: new Pane("after") };
let classOf = new Map();

function values(text) {
  return text.split(VALUE).map((part, index) => (index % 2 ? element("span", "value", part) : part));
}

function light(name) {
  const members = new Set(classOf.get(name) ?? [name]);
  for (const value of document.querySelectorAll(".value")) {
    value.classList.toggle("lit", members.has(value.textContent));
  }
}

const samePlace = (first, second) => first && second && String(first) === String(second);

// Shows what goes with a row in the other panes.
function follow({ place, value, position }) {
  panes.source.choose((row) => samePlace(row.place, place));
  panes.before.choose((row) => (position >= 0 ? row.position === position : value ? row.value === value : samePlace(row.place, place)));
  const chosen = panes.before.rows[panes.before.chosen];
  const stays = chosen?.value && panes.after.rows.some((row) => row.value === chosen.value);
  panes.after.choose((row) => (stays ? row.value === chosen.value : row.block === chosen?.block));
}

function openFinding(index) {
  const details = byId("findings").children[index];
  details.open = true;
  details.scrollIntoView({ block: "nearest" });
}

function findingElement(finding) {
  const where = [finding.location, finding.loop_depth > 0 && "in a loop"].filter(Boolean).join(", ");
  const details = element("details", "", element("summary", "", ...values(finding.message), element("span", "where", where)));
  details.addEventListener("toggle", () => {
    if (!details.open) return;
    if (details.children.length === 1) {
      const items = (lines, style) => lines.map((line) => element("li", style, ...values(line)));
      details.append(element("ul", "", ...items(finding.reasons, "reason"), ...items(finding.notes, "note")));
    }
    follow(finding);
  });
  return details;
}

function codeRows(rows, describe) {
  let block;
  return rows.map((row) => {
    if (typeof row === "string") return { text: `${(block = row)}:`, style: "label", block };
    const [text, position, value, place] = row;
    return { text: `  ${text}`, value, place, block, ...describe(position, value) };
  });
}

function sourceRows(entry) {
  const found = new Map(entry.findings.map((finding, index) => [String(finding.place), index]).reverse());
  return entry.source.flatMap((place, index) => {
    const [[file, number], last] = [place, entry.source[index - 1]];
    const finding = found.get(String(place));
    const row = { text: page.files[file].lines[number], number, place, finding, style: finding >= 0 ? "found" : "" };
    if (last?.[0] !== file) return [{ text: page.files[file].name, style: "label" }, row];
    return last[1] + 1 === number ? [row] : [{ text: "…", style: "label" }, row];
  });
}

function showFunction() {
  const index = Number(location.hash.slice(1)) || 0;
  const entry = page.functions[index];
  byId("title").textContent = byId("title").title = entry?.title ?? "Nothing is redundant";
  if (!entry) return;
  byId("subtitle").textContent = `${entry.symbol} in ${entry.input}`;
  byId("functions").querySelector(".chosen")?.classList.remove("chosen");
  byId("functions").children[index].classList.add("chosen");
  classOf = new Map(entry.classes.flatMap((members) => members.map((member) => [member, members])));

  const found = new Map(entry.findings.map((finding, at) => [finding.position, at]).reverse());
  const removed = new Set(entry.findings.filter((it) => it.removes).map((it) => it.position));
  const before = codeRows(entry.before, (position) => {
    const style = removed.has(position) ? "found removed" : found.has(position) ? "found" : "";
    return { position, finding: found.get(position), style };
  });
  // A new instruction takes the name of the one that it replaces.
  const kept = new Set(before.filter((row) => !removed.has(row.position)).map((row) => row.value));
  byId("source-pane").hidden = entry.source.length === 0;
  panes.source.show(sourceRows(entry));
  panes.before.show(before);
  panes.after.show(codeRows(entry.after, (_, value) => ({ style: !value || kept.has(value) ? "" : "added" })));
  byId("findings").replaceChildren();
  entry.findings.forEach((finding) => byId("findings").append(findingElement(finding)));
  if (entry.findings.length > 0) openFinding(0);
}

page.notes.forEach((note) => byId("notes").append(element("div", "", note)));
page.functions.forEach((entry, index) => {
  const cells = [...entry.saved, entry.title].map((cell) => element("span", "", cell));
  byId("functions").append(Object.assign(element("a", "", ...cells), { href: `#${index}`, title: entry.title }));
});
byId("search").addEventListener("input", ({ target }) => {
  const wanted = target.value.toLowerCase();
  page.functions.forEach(({ title, symbol, input }, index) => {
    byId("functions").children[index].hidden = ![title, symbol, input].some((name) => name.toLowerCase().includes(wanted));
  });
});
document.addEventListener("mouseover", ({ target }) => light(target.matches(".value") ? target.textContent : null));
addEventListener("hashchange", showFunction);
showFunction();
