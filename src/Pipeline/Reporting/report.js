// Sorting and search. The tables are complete without it.
for (const box of document.querySelectorAll(".table")) {
  const body = box.querySelector("tbody");
  const headings = [...box.querySelectorAll("th")];

  headings.forEach((heading, column) => heading.querySelector("button").addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const text = row => row.cells[column].textContent;
    const compare = heading.classList.contains("number")
      ? (a, b) => (parseFloat(text(a)) || 0) - (parseFloat(text(b)) || 0)
      : (a, b) => text(a).localeCompare(text(b));
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    body.append(...[...body.rows].sort((a, b) => sign * compare(a, b)));
  }));

  box.querySelector("input")?.addEventListener("input", event => {
    const wanted = event.target.value.toLowerCase();
    const rows = [...body.rows];
    rows.forEach(row => { row.hidden = !row.textContent.toLowerCase().includes(wanted); });
    box.querySelector("output").textContent = wanted ? `${rows.filter(row => !row.hidden).length} of ${rows.length}` : "";
  });
}
