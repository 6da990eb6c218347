// Sorts and filters the pairs as data, and draws only the first rows. Text goes in as text nodes, never as markup.
const ROWS_AT_A_TIME = 200;
const [kindChoice, search, count, more] = ["kind", "search", "count", "more"].map(id => document.getElementById(id));
const body = document.querySelector("tbody");
const headings = [...document.querySelectorAll("th")];
const pairs = JSON.parse(document.getElementById("pairs").textContent);
const hasOneFile = pairs.every(pair => pair.file === pairs[0].file);
let matches = [];

const fold = text => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").replace(/’/g, "'").replace(/\s/g, " ").toLowerCase();

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Spans may overlap, so the text is cut at every edge, and each piece knows the findings that cover it.
function markedText(pair, side) {
  const text = pair[side];
  const spans = pair.findings.filter(finding => finding.side === side);
  const isWhole = span => span.start === 0 && span.end === text.length;
  const mark = (piece, findings) => {
    const className = ["whole", ""][findings.filter(span => !isWhole(span)).length] ?? "overlap";
    return element("mark", { className, findings, title: findings.map(span => span.message).join("\n") }, ...piece);
  };
  const edges = [...new Set([0, text.length, ...spans.flatMap(span => [span.start, span.end])])].sort((a, b) => a - b);
  return edges.flatMap((start, index) => {
    const piece = text.slice(start, edges[index + 1]);
    const empty = spans.filter(span => span.start === start && span.end === start);
    const covering = spans.filter(span => span.start <= start && start < span.end);
    return [empty.length ? mark([], empty) : "", covering.length ? mark([piece], covering) : piece];
  });
}

// A quotation is isolated, so that right-to-left words do not reorder the sentence around them.
function findingItem(finding) {
  const parts = finding.message.split(/(?<= ')(.*?)(?='(?:[\s.,]|$))/);
  const message = parts.map((part, index) => index % 2 ? element("bdi", {}, part) : part);
  return element("li", { finding, tabIndex: 0 }, element("b", {}, finding.kind), " ", ...message);
}

function origin(pair) {
  const place = hasOneFile ? `line ${pair.line}` : `${pair.file}:${pair.line}`;

  // A PO entry's unit is its source, after any context.
  const unit = pair.unit?.includes("\u0004") ? pair.unit.split("\u0004")[0] : pair.unit;
  return [place, unit === pair.source || unit?.length > 40 ? null : unit].filter(Boolean);
}

function row(pair) {
  return element("tr", {},
    element("td", {}, pair.number, ...origin(pair).map(text => element("small", {}, text))),
    element("td", { className: "number" }, pair.score.toFixed(1)),
    element("td", { dir: "auto" }, ...markedText(pair, "source")),
    element("td", { dir: "auto" }, ...markedText(pair, "target")),
    element("td", {}, element("ul", {}, ...pair.findings.map(findingItem))));
}

function showMore() {
  const rows = matches.slice(body.rows.length, body.rows.length + ROWS_AT_A_TIME).map(row);
  body.append(...rows);
  more.hidden = body.rows.length === matches.length;
  count.textContent = `${matches.length} of ${pairs.length} pairs`;
  return rows[0];
}

const isOfKind = (pair, kind) => kind === "all" || pair.findings.some(finding => kind === "any" || finding.kind === kind);

function filter() {
  const wanted = fold(search.value.trim());
  const textOf = pair => pair.folded ??=
    fold([pair.source, pair.target, ...origin(pair), ...pair.findings.map(finding => finding.message)].join("\0"));
  matches = pairs.filter(pair => isOfKind(pair, kindChoice.value) && (!wanted || textOf(pair).includes(wanted)));
  body.replaceChildren();
  showMore();
}

function sortBy(heading) {
  const key = heading.dataset.key;
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  const compare = heading.cellIndex < 2 ? (a, b) => a - b : new Intl.Collator().compare;
  headings.forEach(other => { other.ariaSort = other !== heading ? null : sign > 0 ? "ascending" : "descending"; });
  pairs.sort((a, b) => sign * compare(a[key], b[key]) || a.score - b.score || a.number - b.number);
  filter();
}

function listKinds() {
  const counted = (kind, label = kind) => ({ kind, label, total: pairs.filter(pair => isOfKind(pair, kind)).length });
  const kinds = [...new Set(pairs.flatMap(pair => pair.findings.map(finding => finding.kind)))].map(kind => counted(kind));
  kinds.sort((a, b) => b.total - a.total);
  const choices = [counted("any", "pairs with findings"), counted("all", "all pairs"), ...kinds];
  kindChoice.append(...choices.map(choice => new Option(`${choice.label} (${choice.total})`, choice.kind)));
  kindChoice.value = kinds.length ? "any" : "all";
}

// Pointing at a finding, or moving the focus to it, outlines its span.
function outline(event) {
  const finding = event.target.closest("li")?.finding;
  body.querySelectorAll(".chosen").forEach(mark => mark.classList.remove("chosen"));
  const marks = event.target.closest("tr")?.querySelectorAll("mark");
  marks?.forEach(mark => mark.classList.toggle("chosen", mark.findings.includes(finding)));
}

pairs.forEach(pair => { pair.kinds = pair.findings.map(finding => finding.kind).join(" "); });
headings.forEach(heading => heading.querySelector("button").addEventListener("click", () => sortBy(heading)));
[kindChoice, search].forEach(control => control.addEventListener("input", filter));
["mouseover", "focusin"].forEach(name => body.addEventListener(name, outline));
more.addEventListener("click", () => Object.assign(showMore(), { tabIndex: -1 }).focus());
document.addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.select();
  }
});
listKinds();
sortBy(headings.find(heading => heading.dataset.key === "score"));
