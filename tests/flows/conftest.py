"""The product as `pip install .` leaves it, made with no network."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.flows.processes import environment


@dataclass
class Installed:
    clone: Path
    wheel: Path
    prefix: Path

    def environment(self, **variables):
        env = environment(**variables)
        return env | {"PATH": f"{self.prefix / 'bin'}:{env['PATH']}", "PYTHONPATH": ""}


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    ignored = shutil.ignore_patterns(".git", ".venv", ".*_cache", "*.egg-info", "build", "nursesched-demo")
    clone, prefix = shutil.copytree(Path(__file__).parents[2], folder / "clone", ignore=ignored), folder / "venv"
    pip, offline, python = [sys.executable, "-m", "pip", "--quiet"], ["--no-index", "--no-deps"], prefix / "bin/python"
    build = ["wheel", *offline, "--no-build-isolation", "--check-build-dependencies", "--wheel-dir", folder, clone]
    subprocess.run([*pip, *build], check=True)
    [wheel] = folder.glob("*.whl")
    venv.create(prefix, symlinks=True)
    subprocess.run([*pip, "--python", python, "install", "--ignore-installed", *offline, wheel], check=True)

    # The dependencies are borrowed. Python reads no .pth file in a borrowed folder, so an editable install stays out.
    [packages] = prefix.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    script = Path(shutil.copy(Path(sys.executable).with_name("prefect"), prefix / "bin"))
    script.write_text(f"#!{python}\n{script.read_text()}")

    result = Installed(clone, wheel, prefix)
    probe = "import sys, nursesched.flows as f; print(f.__file__); assert 'editable' not in str(sys.meta_path)"
    found = subprocess.check_output(["python", "-c", probe], cwd=folder, env=result.environment(), text=True)
    assert Path(found).is_relative_to(packages)
    return result
