"""Finding a Prefect server from the command line, amid stray settings. test_deployment.py has the passwords."""

import zlib
from importlib.metadata import version

import pytest

from tests.mail_server import free_port

pytestmark = pytest.mark.server


def test_a_server_that_is_down_is_a_clear_error(drafted):
    said = drafted.program("run", "--force", env={"PREFECT_API_URL": f"http://127.0.0.1:{free_port()}/api"})
    assert said.code == 2 and "PREFECT_API_URL" in said.text and "Traceback" not in said.text


@pytest.mark.parametrize(
    ("name", "text", "told"),
    [
        (".env", "CAFÉ=1", ".env is not UTF-8"),
        (".env", "PREFECT_API_REQUEST_TIMEOUT=soon", "soon"),
        ("pyproject.toml", "[unclosed", "pyproject.toml"),
    ],
)
def test_a_stray_file_that_prefect_cannot_read_is_a_clear_error(drafted, tmp_path, name, text, told):
    (tmp_path / name).write_text(text, encoding="latin-1")
    before, said = drafted.snapshot(), drafted.program("run", "--force", cwd=tmp_path)
    assert said.code == 2 and told in said.text and "Traceback" not in said.text, said.text
    assert drafted.snapshot() == before


def test_the_private_server_mends_its_cache_and_follows_no_profile_or_stray_file(drafted, tmp_path):
    elsewhere = f'PREFECT_API_URL="http://127.0.0.1:{free_port()}/api"'
    (tmp_path / ".env").write_text(elsewhere)
    (tmp_path / ".prefect").mkdir()
    (tmp_path / ".prefect/profiles.toml").write_text(
        f'active = "a"\n[profiles.a]\n{elsewhere}\nPREFECT_API_REQUEST_TIMEOUT = "refused if read"'
    )
    cached = tmp_path / f"nursesched/empty-prefect-{version('prefect')}.db.zlib"
    cached.parent.mkdir()
    env, sound = {"HOME": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}, b""
    for _ in ("empty", "with a hole"):
        cached.write_bytes(sound and sound[:2000] + bytes(100) + sound[2100:])
        said = drafted.program("run", "--force", "--no-pdf", "--unit", "West", cwd=tmp_path, env=env)
        assert said.code == 0 and "Traceback" not in said.text, said.text
        sound = cached.read_bytes()
        assert b"flow_run" in zlib.decompress(sound)
