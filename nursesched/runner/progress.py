"""What a long command tells whoever is watching. By itself it shows nothing."""


class Progress:
    def begin(self, stage: str, steps: int) -> None:
        """A stage of so many steps starts."""

    def advance(self) -> None:
        """One of them is done."""

    def note(self, text: str) -> None:
        """Why nothing moves for now. It may be logged, so it names nobody."""
