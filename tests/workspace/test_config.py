import re

import pytest

from nursesched.domain.errors import Refused
from nursesched.reports.templating import render
from nursesched.workspace.config import read_settings
from nursesched.workspace.settings import Settings


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "nursesched.toml").write_text(text, encoding=encoding)
    return read_settings(tmp_path / "nursesched.toml")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[rules]\nrest_hour = 8", "[rules] rest_hour is not a setting. Did you mean rest_hours?"),
        ("[rule]\nrest_hours = 8", "Did you mean rules?"),
        ("time_limit = 8", "Move it under [solver]"),
        ("[solver]\ntime_limit = 0", "[solver] time_limit = 0: should be greater than 0"),
        ("[solver]\nmethod = 'best'", "'optimal', 'approximate' or 'big-m'"),
        ("[calendar]\ntimezone = 'Toronto'", "such as America/Toronto"),
        ("[calendar]\nposts = 30", "opens >= forms_due >= posts"),
        ('[mail]\noperators = ["a@example.org\\nBcc: b@example.org"]', "one mail address"),
        ("[rules\n", "line 1"),
    ],
)
def test_a_bad_setting_is_named_with_its_remedy(tmp_path, text, said):
    with pytest.raises(Refused, match=re.escape(said)):
        read(tmp_path, text)


def test_a_password_in_the_file_is_refused_without_being_shown(tmp_path):
    with pytest.raises(Refused, match="NURSESCHED_SMTP_PASSWORD") as refusal:
        read(tmp_path, "[mail]\npassword = 'hunter2'")
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_what_notepad_saves_is_read(tmp_path, encoding):
    assert read(tmp_path, "[rules]\nrest_hours = 8", encoding).rules.policy.rest_hours == 8


def test_the_template_names_every_setting_and_each_line_works(tmp_path):
    template = render("workspace/nursesched.toml", first_cycle=None)
    assert read(tmp_path, template) == Settings()
    settings = read(tmp_path, re.sub(r"^# ([\w.]+ = )", r"\1", template, flags=re.MULTILINE))
    for _, section in settings:
        assert section.model_fields_set == set(type(section).model_fields)
