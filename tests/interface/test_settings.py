"""The settings of release 0.1.0, with their defaults."""

import json

import pytest

from nursesched.workspace.config import read_settings

# Each key's default, then other values that it takes.
SETTINGS = {
    "calendar": {
        "first_cycle": [None, "2027-02-03"],
        "timezone": ["America/Toronto", "America/Winnipeg"],
        "holidays": ["CA-ON", ""],
        "opens": [49, 60],
        "forms_due": [21, 28],
        "posts": [14, 7],
        "auto_post": [True, False],
    },
    "rules": {
        "rest_hours": [11, 8, 11.5],
        "max_shifts_per_block": [10, 8],
        "max_weekend_shifts": [10, 0],
        "max_shifts_per_week": [None, 5],
        "max_consecutive_days": [None, 4],
        "tier_minimums": [[8, 6, 4, 3], [5, 0]],
        "seniority": ["armstrong", "strict"],
        "late_forms": ["carry", "unavailable"],
    },
    "input": {
        "date_order": ["infer", "dmy", "mdy"],
        "columns": [{}, {"staff": {"PERS NO": "employee_id", "BIRTH DT": ""}}],
        "codes": [{}, {"shift": {"1": "day"}}],
    },
    "solver": {"method": ["optimal", "approximate", "big-m"], "time_limit": [30, 0.5]},
    "runner": {"workers": [None, 3], "dask_address": [None, "tcp://127.0.0.1:8786"]},
    "mail": {
        "host": [None, "127.0.0.1"],
        "username": [None, "scheduler"],
        "security": ["starttls", "tls", "none"],
        "port": [None, 2525],  # Unset, it follows `security`.
        "sender": ["nursesched@localhost", "a@example.org"],
        "operators": [[], ["a@example.org"]],
        "nurses": [False, True],
        "recipients": [{}, {"Lakeview": ["a@example.org"], "Lakeview/2 East": ["b@example.org"]}],
    },
}


@pytest.mark.parametrize("section", SETTINGS)
def test_each_setting_keeps_its_default_and_its_values(section, tmp_path):
    def read(key):
        return read_settings(path).model_dump(mode="json")[section][key]

    path = tmp_path / "nursesched.toml"
    assert {key: read(key) for key in SETTINGS[section]} == {key: v[0] for key, v in SETTINGS[section].items()}
    for key, values in SETTINGS[section].items():
        for value in (value for value in values if value is not None):
            path.write_text(f"[{section}]\n{key} = {json.dumps(value, separators=(', ', ' = '))}")
            assert read(key) == value


@pytest.mark.parametrize(("security", "port"), [("starttls", 587), ("tls", 465), ("none", 25)])
def test_the_port_follows_the_security_and_a_mail_that_did_not_go_is_1(drafted, monkeypatch, security, port):
    def refuse(address, *_, **__):
        asked.add(address)
        raise ConnectionRefusedError

    asked = set()
    monkeypatch.setattr("socket.create_connection", refuse)
    drafted.configure(f'host = "127.0.0.1"\nsecurity = "{security}"')
    assert drafted("post").code == 1 and asked == {("127.0.0.1", port)}


def test_an_unknown_key_is_refused_with_the_near_one(drafted):
    drafted.configure("[rules]\nrest_hour = 8")
    said = drafted("status")
    assert said.code == 2 and "rest_hours" in said.text
