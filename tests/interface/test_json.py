"""The JSON keys of release 0.1.0. Each key's type is held too, as a program that reads it relies on that."""

from tests.workspaces import EAST

BREACH = {"pool": str, "rule": str, "employee_id": str | None, "text": str, "shifts": list, "waivable": bool}


def holds(answer, **shape):
    """A shape in a list is that of every item, of which there must be some."""
    for key, kind in shape.items():
        if isinstance(kind, list):
            assert answer[key], key
            for item in answer[key]:
                holds(item, **kind[0])
        else:
            assert isinstance(answer[key], kind), key


def test_validate(fresh):
    fresh.add("leave", "001,never,2027-02-10,approved")
    finding = dict.fromkeys(["severity", "kind", "problem", "remedy", "file"], str)
    finding |= {"sheet": str | None, "row": int | None, "pools": list}
    holds(fresh("validate", "--json").json, cycle=str, errors=int, findings=[finding])


def test_status(posted):
    posted.drop("preferences", "005")
    assert posted("run", "--no-pdf").code == 0
    pool = dict.fromkeys(["home", "unit", "designation", "status", "error", "remedy"], str)
    pool |= dict.fromkeys(["demand", "filled", "preference", "posted_version"], int)
    answer = posted("status", "--json").json
    holds(answer, cycle=str, held_by=str | None, inbox_changed=bool, posted_version=int, due_next=str)
    holds(answer, pools=[pool | {"stale": bool, "unposted_changes": bool}], errors=list, undelivered=list)
    holds(answer, missing_forms=[dict.fromkeys(["employee_id", "name", "pool", "form"], str)])


def test_check_and_a_broken_rule_is_1(posted):
    holder = posted.holder("2027-02-20")
    edit = posted.shifts() ^ {(holder, "2027-02-20", "day"), ("004", "2027-02-20", "night")}
    said = posted("check", "--json", "--assignments", posted.edited(edit))
    assert said.code == 1
    holds(said.json, cycle=str, pools=list, breaches=[BREACH])
    holds(said.json, warnings=[BREACH])


def test_explain(posted):
    answer = posted("explain", "--json", "--employee", "001").json
    holds(answer, employee_id=str, name=str, pool=str, source=str, rank=int, tier=int, minimum=int)
    holds(answer, shifts_per_block=list, strict_shifts_per_block=list, sentences=list)


def test_call_in(posted):
    answer = posted("call-in", "--json", "--pool", EAST, "--date", "2027-02-20", "--shift", "day").json
    holds(answer, pool=str, shift=str, source=str, holders=list, unfilled=int, notes=list)
    holds(answer, groups=[{"group": str, "label": str, "nurses": list}])
    nurse = dict.fromkeys(["employee_id", "name", "phone", "unit"], str)
    nurse |= {"rank": int, "offered": bool, "shifts_in_block": int, "minimum": int, "limits": list}
    holds({"nurses": [each for group in answer["groups"] for each in group["nurses"]]}, nurses=[nurse])
