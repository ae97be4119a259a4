"""A line for each thing that ends, and on a terminal a bar below the lines."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich import progress
from rich.console import Console


class Progress:
    """Prints users' names as they are, never as markup."""

    def __init__(self, quiet: bool) -> None:
        self._console = Console(quiet=quiet, markup=False, emoji=False, highlight=False, soft_wrap=True)

    def tell(self, line: str) -> None:
        """Print one line."""
        self._console.print(line)

    @contextmanager
    def stage(self, title: str, total: int) -> Iterator[Callable[[str], None]]:
        """Yields the function to call with a line about each of `total` things."""
        columns = [title, progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn()]
        hidden = not self._console.is_terminal or not total
        with progress.Progress(*columns, console=self._console, transient=True, disable=hidden) as bar:  # type: ignore[arg-type]
            task = bar.add_task(title, total=total)

            def advance(line: str) -> None:
                bar.advance(task)
                self.tell(f"[{bar.tasks[0].completed:.0f}/{total}] {line}")

            yield advance
