"""Any home or unit gets a folder of its own, inside the cycle's."""

from pathlib import PurePosixPath, PureWindowsPath

import pytest

from nursesched.domain.pool import PoolKey
from nursesched.domain.text import pool_folder

NAMES = ["2 East/West", "2 East\\West", "2 East:West", "2 East_West", "2 East West", "2 East-West", "2 East.West"]
NAMES += ["..", ".", "", " ", "../..", "/", "C:", "NUL", "index.html", "2 East.", "<b>", "东" * 99, "东" * 100]


@pytest.mark.parametrize("name", NAMES)
def test_a_folder_is_two_plain_levels_down(name, tmp_path):
    folder = pool_folder(PoolKey(name, name, "RN"))
    for path in (PurePosixPath(folder), PureWindowsPath(folder)):
        assert len(path.parts) == 2 and not path.anchor and ".." not in path.parts
    assert not set(folder) & set('<>:"\\|?*')
    (tmp_path / folder).mkdir(parents=True)


def test_names_that_differ_only_in_punctuation_get_different_folders():
    assert len({pool_folder(PoolKey(home, unit, "RN")) for home in NAMES for unit in NAMES}) == len(NAMES) ** 2


def test_an_ordinary_name_is_kept():
    assert pool_folder(PoolKey("Château St. Anne", "2 East", "RN")) == "Château St. Anne/2 East-RN"
