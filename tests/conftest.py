"""Workspaces at each stage, and a mail server."""

import shutil
from contextlib import contextmanager

import pytest

from benchmarks.use.program import InlineWorkers
from nursesched.pipeline.drafting.pool_work import documents_of
from nursesched.runner.steps import Steps
from tests.mail_server import MailServer
from tests.workspaces import Place


def without_prefect(run, progress, verbose):
    return run.carry_out(Steps(progress))


@contextmanager
def _in_one_process():
    """The real pipeline, less the seconds that Prefect and worker processes take to start. tests/flows has both."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("nursesched.cli.running.carry_out", without_prefect)
        patch.setattr("nursesched.runner.steps.LocalWorkers", InlineWorkers)
        yield


@pytest.fixture
def in_one_process():
    with _in_one_process():
        yield


@pytest.fixture(scope="module")
def module_in_one_process():
    with _in_one_process():
        yield


@pytest.fixture
def without_documents(monkeypatch):
    """For tests that read none, and would spend most of their time on them. Each roster is still verified."""
    monkeypatch.setattr(
        "nursesched.reports.pool_documents.pool_documents", lambda roster, _: dict.fromkeys(documents_of(roster), b"")
    )
    monkeypatch.setattr("nursesched.reports.pdf.summary.summary_pdf", lambda *_: b"")


@pytest.fixture(scope="session")
def stages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stages")
    place = Place.make(folder / "posted")
    with _in_one_process():
        assert place("run").code == 0
        shutil.copytree(place.root, folder / "drafted")
        assert place("post").code == 0
    return folder


@pytest.fixture
def fresh(tmp_path, in_one_process):
    return Place.make(tmp_path / "workspace")


@pytest.fixture
def drafted(stages, tmp_path, in_one_process):
    return Place(shutil.copytree(stages / "drafted", tmp_path / "workspace"))


@pytest.fixture
def posted(stages, tmp_path, in_one_process):
    return Place(shutil.copytree(stages / "posted", tmp_path / "workspace"))


@pytest.fixture
def mail_server():
    server = MailServer()
    yield server
    server.stop()
