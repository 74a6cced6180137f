import re

import pytest

from nursesched.domain.errors import Refused
from nursesched.reports.templating import render
from nursesched.workspace.config import read_settings
from nursesched.workspace.settings import Settings


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "nursesched.toml").write_text(text, encoding=encoding)
    return read_settings(tmp_path / "nursesched.toml")


def shifts(**codes):
    rows = (f'{name} = {{ code = "{code}", starts = "07:00", ends = "15:00" }}' for name, code in codes.items())
    return "\n".join(["[shifts]", *rows])


def limit(more="per = 'week'", code="K", most=2):
    return f"[[rules.limits]]\ncode = '{code}'\nmost = {most}\n{more}\n"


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
        ("[calendar]\nweeks = 4\nblock_weeks = 3", "does not divide weeks = 4. Set it to 1 or 2 or 4"),
        ("[calendar]\nweeks = 5", "block_weeks = 2, which does not divide weeks = 5"),
        ("[calendar]\nweeks = 13", "weeks = 13: should be less than or equal to 12"),
        ("[calendar]\nfirst_cycle = 0", "first_cycle = 0: should be a date"),
        ("[calendar]\nfirst_cycle = 9999-12-31", "should be a date"),
        ("[shifts]", "leave it out for day, evening and night"),
        (shifts(early="E", evening="e"), "uses 'e' twice, for early and evening. Give each its own"),
        (shifts(am="A", early="AM"), "uses 'AM' twice"),
        (shifts(office="OFF"), "means a day off"),
        (shifts(long_day="LONG"), "long_day.code = 'LONG': should be 1 to 3 letters or digits"),
        (shifts(day="D").replace("15:00", "3 pm"), 'such as "06:30"'),
        (shifts(day="D").replace("starts", "start"), "day.start is not a setting. Did you mean starts?"),
        (shifts(day="D").replace(" }", ", paid_hours = 75 }"), "paid_hours = 75: should be less than or equal to 24"),
        (limit() * 2, "two limits with the code K. Give each its own letter"),
        (limit(code="b"), "B, which is taken. Use a letter other than"),
        (limit(""), "either in_any, a number, or per"),
        (limit("per = 'week'\nin_any = 7"), "either in_any, a number, or per"),
        (limit("per = 'month'"), "'week', 'block' or 'cycle'"),
        (limit(most=37.5), 'or counts = "hours"'),
        (limit("in_any = 40\ncounts = 'weekends'"), "half a year at most"),
        (limit("in_any = 4\nshifts = ['tour']"), "unknown shift 'tour'. The shifts are day, evening and night"),
        (limit("in_any = 4\ndesignations = ['NP']"), "Use RN, RPN and PSW, or add it to designations"),
        (limit() + "rest_hours = 8", "limits.1.rest_hours is in the wrong section. Move it under [rules]"),
        (limit().replace("[[rules.limits]]", "[rules.limits]"), "double brackets"),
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
    assert read(tmp_path, "[rules]\nrest_hours = 8", encoding).rules.policy("RN").rest_hours == 8


def test_the_template_names_every_setting_and_each_line_works(tmp_path):
    template = render("workspace/nursesched.toml", first_cycle=None)
    assert read(tmp_path, template) == Settings()
    settings = read(tmp_path, re.sub(r"^# (\[|[\w.]+ = )", r"\1", template, flags=re.MULTILINE))
    tables = [[section] for name, section in settings if name != "shifts"]
    for alike in (*tables, list(settings.shifts.values()), settings.rules.limits):
        assert {key for table in alike for key in table.model_fields_set} == set(type(alike[0]).model_fields)
    assert [[own.code for own in settings.rules.policy(who).clauses] for who in ("RN", "PSW")] == [
        list("FKT"),
        list("FK"),
    ]
