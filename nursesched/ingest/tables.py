"""The tables that can be read: their columns, and the headings that people give them."""

from dataclasses import replace

from nursesched.ingest.columns import (
    DATE,
    ID,
    ID_OR_NAME,
    NAME,
    NAME_PARTS,
    NAMES,
    POOL,
    POOL_COLUMNS,
    SHIFT,
    SHIFT_OR_OFF,
    WEEKDAY,
    Column,
    Table,
    optional,
)
from nursesched.ingest.values import words

_PERSON = ("employee_id", "name")
_HOURS = "hours, such as 4200.5"

STAFF = Table(
    "staff",
    (
        ID,
        NAME,
        *POOL,
        Column(
            "status",
            "word",
            "employment status,employment type,employee status,employee type,emp status,emp type,job status,"
            "work status,hr status,ft/pt,full/part time",
            vocabulary=words.STATUSES | words.STANDINGS,
            expects="FT, PT or casual",
            hint="^(emp(loyee|loyment)?|worker|assignment|position|job|hr|payroll|record|staff)?stat(us|ut)?(code|desc.*)?$"
            "|^activeinactive$",
        ),
        Column("seniority_hours", "decimal", "seniority hrs", "seniority", expects=_HOURS, sometimes_blank=True),
        Column("hire_date", "date", "date of hire,date hired,hired,hire dt,original hire date", "start date"),
        Column(
            "end_date",
            "date",
            "termination date,term date,last day,leaving date",
            required=False,
            hint="^(date(of)?)?(term|separat|resign|retire(d|ment(date)?$)|inactiv|deactiv|left|leaving|exit|departure)"
            "|(employment|contract)end",
        ),
        Column("email", "text", "email address,work email", required=False),
        Column("phone", "text", "phone number,phone no,phone #,telephone", "tel,mobile,cell", required=False),
        Column("effective_date", "date", "effective,effective from,eff date,effective start date", required=False),
        Column("other_units", "word", "works in other units", "", False, words.YES_OR_NO, "yes or no"),
        Column("max_shifts_per_block", "integer", required=False, expects="a number of shifts"),
        Column("max_hours_per_block", "decimal", required=False, expects="hours, such as 37.5"),
        Column("max_hours_per_week", "decimal", required=False, expects="hours, such as 22.5"),
    ),
    labels=(*POOL_COLUMNS, "status"),
    grouped=POOL_COLUMNS,
    context=(
        *NAME_PARTS,
        Column("rehire_date", "date", required=False, hint="rehire|reinstat|reemploy|(last|latest|recent)hire"),
    ),
    flags={
        "inactive|archived|onleave|loa|(on)?leaveofabsence": ("away", ""),
        "terminat(ed|ion)|term(ed)?|resigned|retired|left|separat(ed|ion)": ("left", ""),
        "active|employed|current|enabled|onpayroll": ("active", "away"),
        "rehired?|reinstated": ("active", ""),
        "fulltime|ft": ("FT", ""),
        "parttime|pt": ("PT", ""),
        "casual": ("casual", ""),
    },
)
DEMAND = Table(
    "demand",
    (
        *POOL,
        SHIFT,
        Column("required", "integer", "staff required,number required,needed,demand", expects="a number of staff"),
        WEEKDAY,
        optional(DATE),
    ),
    axes=("shift",),
    spread="required",
    labels=POOL_COLUMNS,
    grouped=POOL_COLUMNS,
    in_cycle=0,
)
ROTATIONS = Table(
    "rotations",
    (
        ID_OR_NAME,
        Column(
            "day",
            "integer",
            "day number,day no,day #,cycle day,rotation day",
            expects="the day's number in the cycle, or its date",
            instead="date,week weekday",
        ),
        SHIFT_OR_OFF,
    ),
    axes=("day",),
    spread="shift",
    labels=(*_PERSON, "week", "month"),
    grouped=(*_PERSON, "week"),
    in_cycle=0,
    context=(
        *NAMES,
        replace(DATE, required=False, hint="^(calendar|cycle|rotation|schedule|actual)date"),
        replace(WEEKDAY, kind="text", hint="day(?!s?off)"),
        Column(
            "week",
            "text",
            "week number,week no,week #,wk,rotation week",
            required=False,
            hint="^(cycle|rotation|schedule)?(week|wk|semaine)(no|nbr|num(ber)?|#|(of|in)(cycle|rotation))?$",
        ),
        Column("month", "text", required=False),
    ),
)
LEAVE = Table(
    "leave",
    (
        ID_OR_NAME,
        Column(
            "start_date",
            "date",
            "start,begin,begin date,from,from date,date from,first day,leave start,starts,start date/time",
            instead="date,start_time",
        ),
        Column(
            "end_date",
            "date",
            "end,finish,stop date,to,to date,date to,until,last day,leave end,ends,through,end date/time",
            instead="date !start_date,end_time !start_date,return_date",
            hint="^(?!.*(pend|week|pay|period|calend|attend|amend)).*end|until|thr(u|ough)",
            sometimes_blank=True,
        ),
        Column(
            "status",
            "word",
            "approval,approval status,leave status,request status,decision",
            required=False,
            vocabulary=words.APPROVALS,
            expects="approved, denied, pending or cancelled",
        ),
        Column("start_time", "time", "from time,time from", required=False, expects="a time, such as 07:00"),
        Column("end_time", "time", "to time,time to", required=False, expects="a time, such as 15:00"),
    ),
    labels=(*_PERSON, "status"),
    grouped=_PERSON,
    in_cycle=0,
    context=(
        *NAMES,
        Column("date", "date", "leave date,absence date,date of leave,day off,date off", "day", required=False),
        Column("return_date", "date", "return to work,expected return", required=False, hint="return|back|resum"),
        Column("days", "decimal", "number of days,total days,days off", required=False),
        Column("hours", "decimal", "hrs,total hours,leave hours", required=False),
    ),
    flags={
        ".*(cancel|void|withdraw|delet|revoke|rescind).*": ("cancelled", ""),
        ".*(denied|reject|declin|notapproved|unapproved).*": ("denied", ""),
        "pending.*": ("pending", ""),
        "(?!.*(requir|need)).*(approv|authori[sz]|granted|accepted).*": ("approved", "denied"),
        "(manager|supervisor)?s?(response|result|outcome|decision|confirmed|ok)": ("approved", "denied"),
        "active": ("", "cancelled"),
    },
)
PREFERENCES = Table(
    "preferences",
    (
        ID,
        DATE,
        SHIFT,
        Column("score", "integer", "preference,preference score,rating", "", True, words.SCORES, "a score from 0 to 3"),
    ),
    axes=("date", "shift"),
    spread="score",
    labels=(*_PERSON, "submitted"),
    grouped=_PERSON,
    in_cycle=0,
    context=(
        optional(NAME),
        Column("submitted", "text", "timestamp,completion time,submitted at,submitted on", required=False),
    ),
)
PREVIOUS_SHIFTS = Table(
    "previous_shifts", (ID_OR_NAME, DATE, SHIFT), labels=_PERSON, grouped=_PERSON, in_cycle=-1, context=NAMES
)
PINS = Table(
    "pins",
    (ID_OR_NAME, DATE, SHIFT, Column("reason", "text", "", "note,comment", False)),
    labels=_PERSON,
    grouped=_PERSON,
    in_cycle=0,
    context=NAMES,
)
TIERS = Table(
    "tiers",
    tuple(Column(name, "integer", expects="a whole number from 1") for name in ("pool_size", "rank", "tier")),
)
INPUTS = {t.name: t for t in (STAFF, DEMAND, ROTATIONS, LEAVE, PREFERENCES, PREVIOUS_SHIFTS, PINS, TIERS)}

ASSIGNMENTS = Table(
    "assignments",
    (*POOL, ID, DATE, SHIFT_OR_OFF),
    axes=("date",),
    spread="shift",
    labels=POOL_COLUMNS,
    in_cycle=0,
    context=(optional(NAME),),
)
