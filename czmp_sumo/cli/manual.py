"""A command's `--help` as a page of a manual: options in groups, and values in a user's words.

An option names its group as `rich_help_panel`. A command's docstring may end with `Examples:`, one a line.
"""

import inspect
from enum import StrEnum
from pathlib import Path
from typing import Any, get_args

from typer.core import TyperCommand

from czmp_sumo.experiments.names import shown
from czmp_sumo.parameter_kinds import Group

PROGRAM = "python -m czmp_sumo"
OPTIONS, EXAMPLES = "Options", "Examples"
VALUES = {int: "N", float: "NUMBER", Path: "PATH"}
"""What stands for the value of an option that has no `metavar`."""
WIDEST_TERM = 26
"""Characters. The text on a longer option begins on the next line."""


class ManualCommand(TyperCommand):
    """typer would show Python's names of types, and all options in one list."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        shown_ones = [parameter for parameter in self.params if not getattr(parameter, "hidden", False)]
        needed = [self._term(parameter) for parameter in shown_ones if parameter.required]
        others = [self._term(other) for other in shown_ones if _is_argument(other) and not other.required]
        return [*needed, "[OPTIONS]", *(f"[{term}]" for term in others)]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        about, _, examples = (self.help or "").partition(f"{EXAMPLES}:")
        self.format_usage(ctx, formatter)
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(about.strip())
        for heading, rows in self._groups(ctx).items():
            with formatter.section(heading):
                formatter.write_dl([(term.ljust(WIDEST_TERM), text) for term, text in rows], WIDEST_TERM)
        if examples:
            with formatter.section(EXAMPLES):
                for example in examples.strip().splitlines():
                    formatter.write(f"  {PROGRAM} {example.strip()}\n")

    def _groups(self, ctx: Any) -> dict[str, list[tuple[str, str]]]:
        """The arguments, the plain options, the command's own groups, and those of the parameters."""
        groups: dict[str, list[tuple[str, str]]] = {"Arguments": [], OPTIONS: []}
        for parameter in self.get_params(ctx):
            heading = "Arguments" if _is_argument(parameter) else getattr(parameter, "rich_help_panel", None)
            if not getattr(parameter, "hidden", False):
                groups.setdefault(heading or OPTIONS, []).append((self._term(parameter), _about(parameter)))
        order = [*(heading for heading in groups if heading not in list(Group)), *Group]
        return {str(heading): groups[heading] for heading in order if groups.get(heading)}

    def _term(self, parameter: Any) -> str:
        if _is_argument(parameter):
            return str(parameter.metavar or parameter.name.upper())
        name = max(parameter.opts, key=len)
        if parameter.is_flag:
            return f"--[no-]{name[2:]}" if parameter.secondary_opts else str(name)
        annotation = inspect.get_annotations(self.callback or object)[parameter.name]
        return f"{name} {parameter.metavar or _value(annotation)}"


def _is_argument(parameter: Any) -> bool:
    return bool(parameter.param_type_name == "argument")


def _value(annotation: Any) -> str:
    """From the command's own annotation, as typer's record of a type changes from version to version."""
    while get_args(annotation):
        annotation = get_args(annotation)[0]
    return "|".join(annotation) if issubclass(annotation, StrEnum) else VALUES.get(annotation, "TEXT")


def _about(parameter: Any) -> str:
    text, default = parameter.help or "", parameter.default
    if parameter.required and not _is_argument(parameter):
        return f"{text} Required."
    if parameter.required or default in (None, "") or isinstance(default, bool) or "Default:" in text:
        return str(text)
    return f"{text} Default: {shown(default)}."
