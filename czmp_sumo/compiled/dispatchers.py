"""How numba compiles a kernel that Python calls, and a function that only kernels call.

This and the modules that it imports use parts of numba that are not public, so `pyproject.toml` bounds its
version.
"""

import gc
from collections.abc import Callable
from typing import Any

from numba import types
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher

from czmp_sumo.compiled.bundles import bundled
from czmp_sumo.compiled.disk_cache import DiskCache
from czmp_sumo.compiled.linking import Part, Whole

OPTIONS = {"nopython": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


class Helper(CPUDispatcher):  # type: ignore[misc]
    """A function that becomes part of each kernel that calls it."""

    def __init__(self, function: Callable[..., Any], inline: bool) -> None:
        options = OPTIONS | {"forceinline": inline, "no_cpython_wrapper": True}
        super().__init__(function, targetoptions=options, pipeline_class=_PartCompiler)

    def __call__(self, *arguments: Any) -> Any:
        raise TypeError(f"{self.py_func.__name__} can only be called from compiled code.")

    def get_call_template(self, args: Any, kws: Any) -> Any:
        # numba would compile it anew for each width of integer, and each constant, that it is given.
        return super().get_call_template(tuple(map(_widened, args)), kws)

    def add_overload(self, result: Any) -> None:
        self.overloads[tuple(result.signature.args)] = result


class Kernel(CPUDispatcher):  # type: ignore[misc]
    """A function that Python calls. To other kernels it is a `Helper`."""

    def __init__(self, function: Callable[..., Any], inline: bool) -> None:
        super().__init__(function, targetoptions=dict(OPTIONS), pipeline_class=_WholeCompiler)
        self._cache, self._helper = DiskCache(function), Helper(function, inline)

    @property
    def _numba_type_(self) -> Any:
        return self._helper._numba_type_

    def compile(self, kinds: Any) -> Any:
        entry = super().compile(tuple(map(bundled, kinds)))
        self._insert([kind._code for kind in kinds], entry, False)
        return entry

    def add_overload(self, result: Any) -> None:
        self.overloads[tuple(result.signature.args)] = result


def _widened(kind: Any) -> Any:
    if isinstance(kind, types.Integer):
        return types.int64
    if isinstance(kind, types.BaseAnonymousTuple):
        return types.Tuple([_widened(item) for item in kind])
    return types.unliteral(kind)


class _PartCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        state = self.state
        state.flags.no_compile = True
        state.library = Part(state.targetctx.codegen(), function.__qualname__)
        result, key = super().compile_extra(function), object()
        result.target_context.insert_user_function(key, result.fndesc, [result.library])
        return result._replace(entry_point=key)


class _WholeCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = Whole(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        # Compiling makes millions of objects that stay, and Python would search them for garbage many times.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if collecting:
                gc.enable()
