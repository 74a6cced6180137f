"""A print template to a tagged PDF."""

import threading
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

from markupsafe import Markup

from nursesched.domain.errors import PoolFailed
from nursesched.reports.pdf.canvas import Canvas
from nursesched.reports.templating import render
from nursesched.runner.garbage_collector import not_collecting

_EAST_ASIAN = ("CJK", "HANGUL", "HIRAGANA", "KATAKANA", "BOPOMOFO")
# Pango's font map is shared by every document of the process, and is not safe across threads.
_ONE_AT_A_TIME = threading.Lock()


@cache
def press() -> tuple[Any, dict[str, Any]]:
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


def _check_fonts(fonts: list[Any], html: Any, canvases: Iterable[Canvas]) -> None:
    """WeasyPrint would only log a missing font, and print boxes."""
    if missing := {chr(codepoint) for font in fonts for codepoint in font.missing}:
        printed = *html.etree_element.itertext(), *(text.text for canvas in canvases for text in canvas.texts)
        texts = (text.strip() for text in printed if missing.intersection(text))
        text = min(texts, key=len, default="".join(sorted(missing)))
        letter = next(filter(missing.__contains__, text), min(missing))
        package = "fonts-noto-cjk" if unicodedata.name(letter, "").startswith(_EAST_ASIAN) else "fonts-noto-core"
        raise PoolFailed(
            f'No installed font can print U+{ord(letter):04X} in "{text}". Install {package} or another font '
            "that has it, or take the character out of the input file."
        )


def _print(source: str, canvases: dict[str, Canvas]) -> bytes:
    weasyprint, options = press()
    from nursesched.reports.pdf.pictures import Picture, Shaped

    shaped: Shaped = {}
    no_fetching = weasyprint.URLFetcher(allowed_protocols=(), fail_on_errors=True)
    html = weasyprint.HTML(string=source, url_fetcher=no_fetching)
    document = html.render(**options, cache={url: Picture(canvas, shaped) for url, canvas in canvases.items()})
    pdf: bytes = document.write_pdf(pdf_variant=options["pdf_variant"])
    _check_fonts(list(document.fonts.values()), html, canvases.values())
    return pdf


def print_pdf(template: str, **values: object) -> bytes:
    canvases: dict[str, Canvas] = {}

    def drawn(canvas: Canvas) -> Markup:
        canvases[url := f"canvas:{len(canvases)}"] = canvas
        return Markup('<img src="{}" alt="{}">').format(url, canvas.spoken)

    source = render(template, drawn=drawn, **values)
    with _ONE_AT_A_TIME, not_collecting():  # All that layout makes lives until its end.
        return _print(source, canvases)
