"""Installs what the benchmarks compare with, once, under build/benchmarks. The product depends on neither."""

import os
import subprocess
import sys
import venv
from pathlib import Path
from shutil import unpack_archive
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "build" / "benchmarks"
RELEASED = "21f7402"
PEER = "ortools==9.15.6755"
_INSTALL = "-m", "pip", "install", "--quiet", "--disable-pip-version-check"


def released_packages() -> Path:
    """For PYTHONPATH. The released commit shares this environment's libraries, so only the project's code differs."""
    target = FOLDER / RELEASED
    if not target.exists():
        with TemporaryDirectory() as scratch:
            archive, source = Path(scratch, "source.zip"), Path(scratch, "source")
            subprocess.run(["git", "-C", ROOT, "archive", "--output", archive, RELEASED], check=True)
            unpack_archive(archive, source)
            alone = "--no-deps", "--no-build-isolation", "--target", target, source
            subprocess.run([sys.executable, *_INSTALL, *alone], check=True)
    return target


def write_released_city(root: Path) -> None:
    program = "import sys, pathlib, nursesched.demo.workspace as w; w.write_demo(pathlib.Path(sys.argv[1]), 'city', 1)"
    environment = {**os.environ, "PYTHONPATH": str(released_packages())}
    subprocess.run([sys.executable, "-P", "-c", program, root], env=environment, check=True)


def peer_python() -> Path:
    """OR-Tools carries a HiGHS of its own, so it stays out of the product's environment."""
    python = FOLDER / "cp-sat" / "bin" / "python"
    if not python.exists():
        venv.create(python.parents[1], with_pip=True)
    subprocess.run([python, *_INSTALL, PEER], check=True)
    return python
