"""A year in a small home: a tick every day, one shift in eight changed, and kills at random. Prints Markdown."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

from cyclopts import run

from benchmarks.use.at_desk import hand_in_forms, volunteer
from benchmarks.use.play import Play
from benchmarks.use.program import Mailbox, Program

FIRST = date(2027, 2, 3)  # Nine cycles of six weeks from here hold both changes of the clocks.
_COMMANDS = ("tick", "record", "call-in", "who")
_SHIFTS_A_DAY = 6


def megabytes(folder: Path) -> float:
    """A file that versions share counts once."""
    files = (path.stat() for path in folder.rglob("*") if path.is_file())
    return sum({file.st_ino: file.st_size for file in files}.values()) / 1e6


def changed_shifts(play: Play) -> int:
    return len(
        {(s["pool"], s["date"], s["shift"]) for entry in play.acknowledged for s in entry["takes"] + entry["gives"]}
    )


def play_days(play: Play, cycles: int) -> Iterator[date]:
    """Yields each cycle's last day."""
    home, rng = play.home, play.rng
    home.at_desk |= {"002", "005", "008", "011"}
    last_cycle, events = (
        home.first + timedelta(home.days * (cycles - 1)),
        [play.sick_call, play.swap, play.long_absence, play.any_shift, play.undo],
    )
    while play.today < last_cycle + timedelta(home.days - 1):
        play.next_day(last_cycle)
        number, day = divmod((play.today - home.first).days, home.days)
        play.done("tick")
        hand_in_forms(play)
        if number < 0:
            continue
        while 8 * changed_shifts(play) < _SHIFTS_A_DAY * ((play.today - home.first).days + 1):
            rng.choices(events, [10, 4, 1, 1, 1])[0]()
        if rng.random() < 0.05:
            play.late_leave()
        if rng.random() < 0.1:
            volunteer(play)
        if day == 3 and number % 2 == 0:
            play.departure(recorded=number % 4 == 0)
        if day == 5 and number == cycles // 3:
            play.change_of_status()
        if day % 7 == 6:
            play.post_revisions()
        if day == home.days - 1:
            yield play.today


def main(*, cycles: int = 9, seed: int = 1, kill_chance: float = 0.05) -> None:
    with tempfile.TemporaryDirectory() as scratch, closing(Mailbox()) as mailbox, closing(Program()) as program:
        play = Play(root := Path(scratch), program, mailbox, FIRST, 6, seed)
        play.kill_chance = kill_chance
        print(f"| After cycle | Entries | Versions | posted/ | All | {' | '.join(f'`{name}`' for name in _COMMANDS)} |")
        print("|---" * (5 + len(_COMMANDS)) + "|")
        for number, end in enumerate(play_days(play, cycles), 1):
            times = (
                [spent for day, spent in play.seconds[name] if (end - day).days < play.home.days] for name in _COMMANDS
            )
            sizes = f"{megabytes(root / 'posted'):.0f} MB | {megabytes(root):.0f} MB"
            counts = f"{len(play.acknowledged)} | {len(list(root.glob('posted/*/v*')))}"
            print(
                f"| {number} | {counts} | {sizes} | {' | '.join(f'{statistics.median(own):.2f} s' for own in times)} |",
                flush=True,
            )
        play.done("tick")
        faults, mails = play.faults() + play.mail_faults(), [mail["Message-ID"] for mail in mailbox.received]
        print(f"\n{changed_shifts(play)} shifts changed, {play.kills} kills, {len(mails):,} mails, ", end="")
        print(f"{len(mails) - len(set(mails))} of them doubled, and {len(faults)} faults.", *faults, sep="\n")
        sys.exit(bool(faults))


if __name__ == "__main__":
    run(main)
