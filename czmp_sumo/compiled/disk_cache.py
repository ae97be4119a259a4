"""Keep compiled kernels on disk, each in a file that is named for everything that went into it.

numba's own cache notices a change to a function's file but not to one that it calls, fails where no folder
can be written, and can mix up the files of two processes that compile at once. Named files cannot go stale,
and serve every environment that has the same code.
"""

import hashlib
import os
import pickle
import sys
import time
import uuid
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import config
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps
from platformdirs import user_cache_path

from czmp_sumo.compiled.sources import PACKAGE, source_stamp

KEPT_FOR = 30 * 24 * 3600.0
"""A file that no run has used for so many seconds is removed."""


class DiskCache(NullCache):  # type: ignore[misc]
    """The files of one kernel, one for each list of argument types."""

    def __init__(self, function: Any) -> None:
        # The source is read now, as it may have been edited by the time that the kernel is first called.
        code = function.__code__
        self._name = code.co_name
        self._source = function.__module__, code.co_firstlineno, source_stamp(Path(code.co_filename))

    def _file_name(self, signature: Any, codegen: Any) -> str:
        tools = sys.version, numba.__version__, llvmlite.__version__, np.__version__
        settings = codegen.magic_tuple(), config.BOUNDSCHECK, int(config.OPT), config.DEBUGINFO_DEFAULT
        key = repr((tools, settings, self._source, [str(kind) for kind in signature]))
        return f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:32]}.kernel"

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self._file_name(signature, context.codegen())
        for folder in _folders():
            try:
                content = pickle.loads(zlib.decompress((folder / name).read_bytes()))
            except (OSError, zlib.error):  # missing or damaged
                continue
            with suppress(OSError):
                os.utime(folder / name)
            return CompileResult._rebuild(context, *content)
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:  # addresses that hold in this process only
            return
        name, content = self._file_name(signature, result.codegen), zlib.compress(dumps(result._reduce()))
        for folder in _folders():
            with suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                part = folder / f"{uuid.uuid4().hex}.kernel"
                part.write_bytes(content)
                part.replace(folder / name)
                _remove_unused(folder)
                return
        _say_uncached()


def _folders() -> list[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen) / "czmp-sumo"]
    return [user_cache_path("czmp-sumo") / "kernels", PACKAGE / "__pycache__"]


@cache
def _remove_unused(folder: Path) -> None:
    for file in folder.glob("*.kernel"):
        with suppress(OSError):
            if time.time() - file.stat().st_mtime > KEPT_FOR:
                file.unlink()


@cache
def _say_uncached() -> None:
    print(
        f"Compiled code cannot be kept in {_folders()[0]}, so every run compiles anew. "
        "Set NUMBA_CACHE_DIR to a folder that you can write to.",
        file=sys.stderr,
    )
