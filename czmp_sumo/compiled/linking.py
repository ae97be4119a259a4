"""Optimise code, and make machine code of it, once: in the kernel that Python calls.

numba would do both for each function, and again for each of its callers.
"""

from typing import Any

from llvmlite import binding as llvm
from llvmlite import ir
from numba.core.codegen import JITCodeLibrary

from czmp_sumo.compiled.bundles import POINTER

OPTIMISATION_LEVEL = 2


class Part(JITCodeLibrary):  # type: ignore[misc]
    """The code of one function, without that of the functions which it calls."""

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration and "alwaysinline" not in function.attributes:
                for argument in function.args:
                    if argument.type is POINTER:
                        argument.add_attribute("noalias")  # writing to an array does not change a bundle
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_simplify_cfg_pass()
        passes.run(module, self._codegen._pass_builder())

    def finalize(self) -> None:
        self._finalized = True

    def _get_module_for_linking(self) -> Any:
        """Its code with all that it calls, for a caller that numba compiles in its own way."""
        module = self._own_module().clone()
        self._link_called(module)
        return module

    def _own_module(self) -> Any:
        return super()._get_module_for_linking()

    def _link_called(self, module: Any) -> None:
        found: dict[Any, Any] = {}

        def visit(part: Part) -> None:
            for called in part._linking_libraries:
                if called in found:
                    continue
                if isinstance(called, Part):
                    visit(called)
                    found[called] = called._own_module()
                else:
                    found[called] = called._get_module_for_linking()

        visit(self)
        for code in reversed(found.values()):  # callers first, as the linker drops what nothing calls yet
            module.link_in(code, preserve=True)


class Whole(Part):
    """The code of a kernel and of all that it calls."""

    def finalize(self) -> None:
        module = self._final_module
        own = {function.name for function in self.get_defined_functions()}
        self._link_called(module)
        for function in self.get_defined_functions():
            if function.name not in own:
                function.linkage = "internal"
        builder = self._codegen._pass_builder(opt=OPTIMISATION_LEVEL, loop_vectorize=False)
        builder.getModulePassManager().run(module, builder)
        self._finalize_final_module()

    def _get_module_for_linking(self) -> Any:
        """What the cache keeps beside the machine code. Nothing links to a whole, so its names are enough."""
        names = ir.Module()
        for function in self.get_defined_functions():
            stub = ir.Function(names, ir.FunctionType(ir.VoidType(), []), function.name)
            ir.IRBuilder(stub.append_basic_block()).ret_void()
        return llvm.parse_assembly(str(names))
