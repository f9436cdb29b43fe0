"""Uses a report's page in headless Chromium, and prints what a person would see."""

import html
import re
import subprocess
import sys
import tempfile
from pathlib import Path

STEPS = """<script>
(async () => {
  const pause = () => new Promise((resume) => setTimeout(resume, 200));
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((it) => it.textContent.trim());
  const lines = [];
  await pause();
  lines.push("functions: " + texts("#functions a span:last-child").join(" | "));
  lines.push("source: " + texts("#source .row").join(" "));
  lines.push("elements from the input: " + all("img, b").length);
  lines.push("removed: " + texts("#before .removed")[0]);
  lines.push("after: " + texts("#after .row").find((it) => it.includes("add")));
  all("#before .removed .value")[0].dispatchEvent(new Event("mouseover", { bubbles: true }));
  lines.push("lit: " + [...new Set(texts(".lit"))].sort().join(" "));
  all("details").forEach((it) => (it.open = false));
  all("#before .removed")[0].click();
  await pause();
  lines.push("explanation: " + texts("details[open] .reason").join("; "));
  all("#functions a")[1].click();
  await pause();
  lines.push("second function: " + texts("#title"));
  Object.assign(all("#search")[0], { value: "SILENT" }).dispatchEvent(new Event("input"));
  lines.push("found by search: " + texts("#functions a:not([hidden]) span:last-child"));
  document.body.replaceChildren(Object.assign(document.createElement("output"), { textContent: lines.join("\\n") }));
})();
</script>"""

with tempfile.TemporaryDirectory() as folder:
    page = Path(folder, "page.html")
    page.write_text(Path(sys.argv[1]).read_text().replace("</body>", STEPS + "</body>"))
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += [f"--user-data-dir={folder}/profile", "--window-size=1400,900"]
    command = ["chromium", *options, "--virtual-time-budget=5000", "--dump-dom", page.as_uri()]
    drawn = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
print(html.unescape(re.findall(r"<output>(.*)</output>", drawn, re.DOTALL)[0]))
