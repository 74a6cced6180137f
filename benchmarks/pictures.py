"""Remakes the README's pictures from the synthetic demo. Needs pdftoppm, from poppler-utils, and chromium."""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from nursesched.demo.workspace import DESK_DAY

IMAGES = Path(__file__).parents[1] / "docs" / "images"
PICTURES = {"schedule.png": "schedule.pdf", "verdict.png": "compliance.pdf"}
PROGRAM, PHONE = Path(sys.executable).with_name("nursesched"), (360, 760)


def first_page(pdf: Path) -> Image.Image:
    png = subprocess.run(["pdftoppm", "-png", "-r", "110", "-singlefile", pdf], capture_output=True, check=True).stdout
    return Image.open(io.BytesIO(png))


def sick_call(link: str) -> Image.Image:
    """Today's page, a name, and the call list, side by side as a phone shows them."""
    (width, height), picture = PHONE, Image.new("RGB", (3 * PHONE[0] + 40, PHONE[1]), "white")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": width, "height": height})
        page.goto(link)
        for place, target in enumerate(("button.main", ".team:last-of-type a", "button.main")):
            page.locator(target).first.click()
            page.mouse.move(0, 0)
            page.wait_for_load_state()
            picture.paste(Image.open(io.BytesIO(page.screenshot())), (place * (width + 20), 0))
    return picture


def save(picture: Image.Image, name: str) -> None:
    """A palette makes the file a third of the size."""
    picture.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(IMAGES / name, optimize=True)


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        workspace = Path(scratch) / "demo"
        said = subprocess.run([PROGRAM, "demo", workspace], check=True, stdout=subprocess.PIPE, text=True).stdout
        # Personal support workers are the largest pools, so theirs make the fullest pages.
        folder = min(workspace.glob("out/*/*/*-PSW"))
        for picture, document in PICTURES.items():
            save(first_page(folder / document), picture)
        line = [str(PROGRAM), "desk", str(workspace), "--today", str(DESK_DAY), "--port", "0"]
        with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as desk:
            try:
                [url] = re.findall(r"http\S+", desk.stdout.readline() if desk.stdout else "")
                save(sick_call(url + re.findall(r"/link/\S+", said)[0]), "desk.png")
            finally:
                desk.terminate()


if __name__ == "__main__":
    main()
