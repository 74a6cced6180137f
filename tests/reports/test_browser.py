"""The HTML pages in a real browser."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from nursesched.domain.finding import Finding
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Edition, PoolResult
from nursesched.reports.pages.index import index_page
from nursesched.reports.pages.reconciliation import reconciliation_page
from nursesched.reports.pages.validation import validation_page
from tests.builders import CYCLE, nurse, pool
from tests.reports.reading import result

LONG = "Unbroken" * 12
WIDTHS = (360, 1280)
# A frame gives each page a viewport of exactly its width, which a headless window does not.
MEASURE = """<script>onload = () => document.body.textContent = JSON.stringify(Array.from(frames, frame => ({
  overflow: frame.document.documentElement.scrollWidth - frame.innerWidth,
  styled: frame.getComputedStyle(frame.document.querySelector("header")).display,
  fetched: frame.performance.getEntriesByType("resource").length,
  named: frame.document.body.innerText.includes("<b>Li</b>"),
})))</script>"""


@pytest.mark.server
def test_pages_fit_a_phone_and_a_desktop_and_fetch_nothing(tmp_path):
    case = pool([nurse("<b>Li</b>", form="missing"), nurse(LONG)], key=PoolKey(LONG, LONG, "RN"))
    findings = [Finding("error", "name", f"<b>Li</b> {LONG}", LONG, f"{LONG}.csv", row=row) for row in (2, 3)]
    results = [result(case, [0], [6]), PoolResult(PoolKey(LONG, "North", "PSW"), None, LONG)]
    shown = [
        index_page(CYCLE, results, findings, Edition()),
        validation_page(CYCLE, findings),
        reconciliation_page(CYCLE, [case], [], None),
    ]
    frames = [f'<iframe width="{width}" srcdoc="{html.escape(page)}"></iframe>' for page in shown for width in WIDTHS]
    (tmp_path / "frames.html").write_text(f'<meta charset="utf-8">{MEASURE}{"".join(frames)}', encoding="utf-8")
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert browser, "Install chromium."
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync dump-dom" + " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [browser, *(f"--{flag}" for flag in flags.split()), f"--user-data-dir={tmp_path / 'profile'}"]
    dom = subprocess.run([*command, (tmp_path / "frames.html").as_uri()], capture_output=True, check=True, timeout=120)
    measured = json.loads(re.search(r"<body>(.*)</body>", dom.stdout.decode())[1])
    assert len(measured) == len(frames)
    for frame in measured:
        assert frame.pop("overflow") <= 0
        assert frame == {"styled": "flex", "fetched": 0, "named": True}
