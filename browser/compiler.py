"""Compile the solver to WebAssembly: `python compiler.py FILE`, with the variables of SETTINGS.

Numba turns the time loop and the built-in sweeps into LLVM's code for a plain processor. We aim
that code at WebAssembly, and link it as a library that swlib/compiling/webassembly.py calls.
"""

import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm

from swlib import cases, solve
from swlib.compiling.webassembly import symbol
from swlib.compiling.with_numba import llvm_code
from swlib.solver.schemes import every_variant
from swlib.solver.timeloop import take_steps

TRIPLE = "wasm32-unknown-emscripten"
FEATURES = "+simd128,+bulk-memory,+mutable-globals,+nontrapping-fptoint,+sign-ext"
LINK = ["-shared", "--experimental-pic", "--unresolved-symbols=import-dynamic", "--export-dynamic"]


def unpacker(name: str, function: Any) -> str:
    """A function that calls `function` with arguments from a block of memory, 8 bytes for each.

    The time loop has over a hundred, and ctypes would take longer to pass them than a step takes.
    """
    kinds = [str(argument.type) for argument in function.arguments]
    lines = [f"define i32 @{name}(ptr %block) {{"]
    for k, kind in enumerate(kinds):
        lines.append(f"%at{k} = getelementptr i64, ptr %block, i32 {k}")
        lines.append(f"%word{k} = load {kind}, ptr %at{k}, align 1")
    arguments = ", ".join(f"{kind} %word{k}" for k, kind in enumerate(kinds))
    return "\n".join(
        [*lines, f'%status = call i32 @"{function.name}"({arguments})', "ret i32 %status}"]
    )


def object_code(function: Any, numbas_name: str, text: str, machine: Any) -> bytes:
    """One function in WebAssembly, under its `symbol`, without Numba's wrappers for CPython."""
    text = re.sub(r"(?m)^target .*", "", text)
    name = symbol(function)
    if function is take_steps:
        text += unpacker(name, llvm.parse_assembly(text).get_function(numbas_name))
    module = llvm.parse_assembly(text)
    module.triple, module.data_layout = TRIPLE, str(machine.target_data)
    if function is not take_steps:
        module.get_function(numbas_name).name = name
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != name:
            value.linkage = "internal"
    passes = llvm.create_new_module_pass_manager()
    passes.add_global_dead_code_eliminate_pass()
    passes.run(module, llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options()))
    return machine.emit_object(module)


def main(library: Path) -> None:
    for options in every_variant():
        for manning in (0.0, 0.01):
            solve(replace(cases.smooth(), manning=manning), 8, **options)
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    machine = llvm.Target.from_triple(TRIPLE).create_target_machine(
        features=FEATURES, opt=3, reloc="pic", codemodel="default"
    )
    objects = []
    for k, code in enumerate(llvm_code()):
        objects.append(library.with_name(f"{k}.o"))
        objects[-1].write_bytes(object_code(*code, machine))
    linker = [sys.executable, "-m", "ziglang", "wasm-ld", *LINK]
    subprocess.run([*linker, *objects, "-o", library], check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
