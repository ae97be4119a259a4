"""The source files that a kernel may depend on."""

import hashlib
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
IMPORT = re.compile(r"(?:from\s*([\w.]+)\s*)?\bimport\b\s*(\((?:#.*\n|[^)#])*\)|[^;\n]*)")
"""It also matches some comments, which does no harm. Parsing the files would slow every start."""


@cache
def source_stamp(path: Path, package: Path = PACKAGE) -> str:
    """A hash of a module and of all modules of the package that it imports, directly or not."""
    files = [path]
    for file in files:
        files.extend(imported for imported in _read(file, package)[1] if imported not in files)
    return hashlib.sha256(b"".join(_read(file, package)[0] for file in files)).hexdigest()


@cache
def _read(path: Path, package: Path) -> tuple[bytes, list[Path]]:
    """A hash of a module's text, and the modules of the package that it imports."""
    text, names = path.read_text(encoding="utf-8", errors="replace"), []
    for origin, members in IMPORT.findall(text.replace("\\\n", " ")):
        if origin.startswith(".") and path.is_relative_to(package):
            module = origin.lstrip(".")
            folder = path.relative_to(package.parent).parts[: len(module) - len(origin)]
            origin = ".".join([*folder, module]).rstrip(".")
        names += [origin, *(f"{origin}.{name}".lstrip(".") for name in re.findall(r"[\w.]+", members))]
    modules = _modules(package)
    return hashlib.sha256(text.encode()).digest(), [modules[name] for name in names if name in modules]


@cache
def _modules(package: Path) -> dict[str, Path]:
    return {
        ".".join(file.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): file
        for file in package.rglob("*.py")
    }
