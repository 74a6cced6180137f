"""The managers' manual, followed on the demo."""

import re
import shlex
import shutil
from pathlib import Path

from nursesched.demo.workspace import DESK_DAY
from tests.workspaces import command

MANUAL = (Path(__file__).parents[2] / "docs/managing.md").read_text()


def test_every_command_works_as_it_is_written(tmp_path, monkeypatch, in_one_process):
    monkeypatch.chdir(tmp_path)
    assert command("demo", "made", "--today", DESK_DAY).code == 0
    shutil.copy(next(Path("made/out/2027-02-03").glob("*/*-RN/schedule.xlsx")), "edited.xlsx")
    for section in MANUAL.split("\n## ")[1:]:
        shutil.rmtree("nursesched-demo", ignore_errors=True)
        shutil.copytree("made", "nursesched-demo")
        lines = re.findall(r"^    nursesched (.+)$", section, re.MULTILINE)
        assert len(lines) > 5
        for line in lines:
            said = command(*shlex.split(line), "--today", DESK_DAY)
            assert said.code == 0, f"{line}: {said.text}"
