"""A print template to a tagged PDF."""

import threading
import unicodedata
from functools import cache
from typing import Any

from nursesched.domain.errors import PoolFailed
from nursesched.reports.day_columns import HOLIDAY_MARK
from nursesched.reports.pdf.canvas import DARK, PAINTS
from nursesched.reports.templating import render
from nursesched.runner.garbage_collector import not_collecting

GRID_FONT = "DejaVu Sans Mono"
_EAST_ASIAN = ("CJK", "HANGUL", "HIRAGANA", "KATAKANA", "BOPOMOFO")
# Pango's font map is shared by every document of the process, and is not safe across threads.
_ONE_AT_A_TIME = threading.Lock()


@cache
def _press() -> tuple[Any, dict[str, Any]]:
    """WeasyPrint, and the fonts and parsed styles that every document reuses."""
    try:
        import weasyprint  # Slow to import, and it needs system libraries.
        from weasyprint.text.fonts import FontConfiguration
    except OSError as error:
        raise PoolFailed(
            "PDFs need the Pango library, which could not be loaded. Install libpango-1.0-0, libpangoft2-1.0-0 and "
            "libharfbuzz-subset0 (on a Mac: brew install pango), or run with --no-pdf."
        ) from error
    fonts = FontConfiguration()
    styles = weasyprint.CSS(string=render("print/print.css"), font_config=fonts)
    return weasyprint, {"font_config": fonts, "stylesheets": [styles], "pdf_variant": "pdf/ua-1"}


def _check_fonts(fonts: list[Any], html: Any) -> None:
    """WeasyPrint would only log a missing font, and print boxes or a grid out of line."""
    if missing := {chr(codepoint) for font in fonts for codepoint in font.missing}:
        texts = (text.strip() for text in html.etree_element.itertext() if missing.intersection(text))
        text = min(texts, key=len, default="".join(sorted(missing)))
        letter = next(filter(missing.__contains__, text), min(missing))
        package = "fonts-noto-cjk" if unicodedata.name(letter, "").startswith(_EAST_ASIAN) else "fonts-noto-core"
        raise PoolFailed(
            f'No installed font can print U+{ord(letter):04X} in "{text}". Install {package} or another font '
            "that has it, or take the character out of the input file."
        )
    if html.etree_element.find(".//pre") is not None and all(font.family != GRID_FONT for font in fonts):
        raise PoolFailed(f'The grids are set in the font "{GRID_FONT}", which is missing. Install fonts-dejavu-core.')


def _print(source: str) -> bytes:
    weasyprint, options = _press()
    no_fetching = weasyprint.URLFetcher(allowed_protocols=(), fail_on_errors=True)
    html = weasyprint.HTML(string=source, url_fetcher=no_fetching)
    document = html.render(**options)
    pdf: bytes = document.write_pdf(pdf_variant=options["pdf_variant"])
    _check_fonts(list(document.fonts.values()), html)
    return pdf


def print_pdf(template: str, **values: object) -> bytes:
    source = render(template, paints=PAINTS, dark=DARK, holiday_mark=HOLIDAY_MARK, **values)
    with _ONE_AT_A_TIME, not_collecting():  # All that layout makes lives until its end.
        return _print(source)
