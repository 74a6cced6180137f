"""Remakes the README's pictures from the synthetic demo. Needs pdftoppm, from poppler-utils."""

import io
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

IMAGES = Path(__file__).parents[1] / "docs" / "images"
PICTURES = {"schedule.png": "schedule.pdf", "verdict.png": "compliance.pdf"}


def first_page(pdf: Path) -> Image.Image:
    png = subprocess.run(["pdftoppm", "-png", "-r", "110", "-singlefile", pdf], capture_output=True, check=True).stdout
    # A palette makes the file a third of the size.
    return Image.open(io.BytesIO(png)).quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        workspace = Path(scratch) / "demo"
        subprocess.run([Path(sys.executable).with_name("nursesched"), "demo", workspace], check=True)
        # Personal support workers are the largest pools, so theirs make the fullest pages.
        folder = min(workspace.glob("out/*/*/*-PSW"))
        for picture, document in PICTURES.items():
            first_page(folder / document).save(IMAGES / picture, optimize=True)


if __name__ == "__main__":
    main()
