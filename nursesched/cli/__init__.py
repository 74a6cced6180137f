"""The command line. Each command imports what it needs when it runs, so that --help and the answers stay quick."""

import io
import os
import sys
from collections.abc import Callable

from cyclopts import App, CycloptsError

from nursesched import __version__
from nursesched.cli import answers, calendar, desk, drafting, in_force, recording, setting_up
from nursesched.domain.errors import BadInput, Refused
from nursesched.runner.garbage_collector import collect_less_often

app = App(
    name="nursesched",
    version=__version__,
    help="Part-time nurse schedules for long-term care homes. Start with `nursesched demo`.",
    help_format="plaintext",
    result_action="return_value",
    suppress_keyboard_interrupt=False,
)
_COMMANDS: tuple[Callable[..., int], ...] = (
    setting_up.demo,
    setting_up.init,
    drafting.validate,
    drafting.run,
    answers.status,
    drafting.forms,
    calendar.post,
    answers.check,
    answers.explain,
    in_force.call_in,
    recording.record,
    in_force.who,
    in_force.log,
    calendar.tick,
    calendar.serve,
    desk.desk,
    desk.link,
    setting_up.backup,
)
for _position, _command in enumerate(_COMMANDS):
    if isinstance(_command, App):
        _command.sort_key = _position
        app.command(_command)
    else:
        app.command(_command, sort_key=_position)

_AGAIN = "What was finished is kept, and the same command finishes the job."


def main(arguments: list[str] | None = None) -> int:
    """Exits 0 when done, 1 when done in part, 2 when refused with nothing changed, and 130 on Ctrl-C."""
    collect_less_often()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A console may lack a letter of somebody's name.
            stream.reconfigure(errors="backslashreplace")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them reads every installed package.
    try:
        return app(arguments, exit_on_error=False) or 0
    except CycloptsError:
        return 2
    except BadInput as refusal:
        from nursesched.pipeline.telling.notices import finding_lines

        print(*finding_lines(refusal.findings), "Nothing was stored.", sep="\n", file=sys.stderr)
        return 2
    except Refused as refusal:
        print(refusal, file=sys.stderr)
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"{place}{error.strerror or error}. Check free space and permissions. {_AGAIN}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print(f"Interrupted. {_AGAIN}", file=sys.stderr)
        return 130
