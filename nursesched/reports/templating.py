"""The one Jinja2 environment. HTML and SVG templates escape every value; mail and config templates are plain text."""

from functools import cache
from importlib.resources import files

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

from nursesched.domain.cycle import spell_date
from nursesched.domain.text import counted, listed


@cache
def environment() -> Environment:
    templates = Environment(
        loader=FileSystemLoader(str(files("nursesched.templates"))),
        autoescape=select_autoescape(["html", "svg"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(counted=counted, listed=listed, spell_date=spell_date)
    return templates


def render(template: str, **values: object) -> str:
    return environment().get_template(template).render(values)
