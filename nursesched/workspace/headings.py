"""The first row of each input file, in its clean form."""

HEADINGS = {
    "staff": "employee_id,name,home,unit,designation,status,seniority_hours,hire_date,end_date,email,phone",
    "demand": "home,unit,designation,shift,required,weekday,date",
    "rotations": "employee_id,day,shift",
    "leave": "employee_id,start_date,end_date,status",
    "preferences": "employee_id,date,shift,score",
    "previous_shifts": "employee_id,date,shift",
    "pins": "employee_id,date,shift,reason",
    "tiers": "pool_size,rank,tier",
}
# As `init` writes them: with the columns that few homes need.
TEMPLATES = HEADINGS | {
    "staff": f"{HEADINGS['staff']},other_units,max_shifts_per_block,max_hours_per_block,max_hours_per_week"
}
