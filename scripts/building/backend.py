"""The build backend that pip calls: scikit-build-core, with more than one way to get the kernel.

It tries each of the machine's compilers, then PyPI's `ziglang`, and last leaves the kernel out.
CROSSFILL_BUILD=system, zig or none allows one attempt, so that its failure fails the install.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from scikit_build_core import build as scikit

from building import compilers

Config = dict[str, list[str] | str]
Pack = Callable[[Config], str]  # makes the wheel with these settings, and returns its name

WAYS = ("system", "zig", "none")
WITHOUT_CMAKE: Config = {"wheel.cmake": "false", "wheel.platlib": "true"}
EDITABLE_MODULES = Path("build", "zig")  # an editable install imports them from where they are

build_sdist = scikit.build_sdist
get_requires_for_build_sdist = scikit.get_requires_for_build_sdist


def get_requires_for_build_wheel(config_settings: Config | None = None) -> list[str]:
    """CMake if a compiler of the machine's will do, and Zig, a download of 100 MB, only if not."""
    ways, target = _ways(), compilers.Target.running()
    if "system" in ways and (
        ways == ["system"] or any(map(compilers.accepts_kernel, compilers.system_compilers()))
    ):
        return scikit.get_requires_for_build_wheel(config_settings)
    can_use_zig = "zig" in ways and compilers.zig_system(target.processor)
    return [compilers.ZIG_REQUIREMENT] if can_use_zig else []


get_requires_for_build_editable = get_requires_for_build_wheel


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: Config | None = None
) -> str:
    config = {**(config_settings or {}), **WITHOUT_CMAKE}
    return scikit.prepare_metadata_for_build_wheel(metadata_directory, config)


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_wheel(
    wheel_directory: str,
    config_settings: Config | None = None,
    metadata_directory: str | None = None,
) -> str:
    def pack(config: Config) -> str:
        return scikit.build_wheel(wheel_directory, {**(config_settings or {}), **config})

    with tempfile.TemporaryDirectory() as modules:
        return _first_that_works(pack, Path(modules))


def build_editable(
    wheel_directory: str,
    config_settings: Config | None = None,
    metadata_directory: str | None = None,
) -> str:
    def pack(config: Config) -> str:
        return scikit.build_editable(wheel_directory, {**(config_settings or {}), **config})

    return _first_that_works(pack, EDITABLE_MODULES)


def _ways() -> list[str]:
    if only := os.environ.get("CROSSFILL_BUILD"):
        if only not in WAYS:
            sys.exit(f"crossfill: error: CROSSFILL_BUILD must be one of {', '.join(WAYS)}")
        return [only]
    return list(WAYS) if compilers.Target.running().has_headers() else ["none"]


def _first_that_works(pack: Pack, modules: Path) -> str:
    for name, attempt in _attempts(pack, modules):
        print(f"crossfill: building {name}", flush=True)
        try:
            return attempt()
        # scikit-build-core exits when CMake fails, and raises its own errors when CMake is missing.
        except (SystemExit, Exception) as error:
            print(f"crossfill: building {name} failed: {error!r}", flush=True)
    sys.exit("crossfill: error: no way of building worked")


def _attempts(pack: Pack, modules: Path) -> Iterator[tuple[str, Callable[[], str]]]:
    ways = _ways()
    if "system" in ways:
        found = list(compilers.system_compilers())
        for compiler in found if len(ways) > 1 else found[:1]:
            yield f"with {compiler}", partial(_with_cmake, pack, compiler)
    if "zig" in ways:
        yield "with Zig", partial(_with_zig, pack, modules)
    if "none" in ways:
        yield "without the kernel", partial(pack, WITHOUT_CMAKE)


def _with_cmake(pack: Pack, compiler: str) -> str:
    if compiler != compilers.VISUAL_STUDIO:
        os.environ["CXX"] = compiler
    return pack({})


def _with_zig(pack: Pack, modules: Path) -> str:
    """CMake can't drive Zig on every system, so Zig is called directly."""
    target = compilers.Target.running()
    if not (system := compilers.zig_system(target.processor)):
        raise OSError("PyPI has no Zig for this machine")
    with _zig_at_hand():
        built = compilers.compile_kernel(compilers.zig(target.processor, system), target, modules)
    included = {f"wheel.force-include.{path}": f"crossfill/kernel/{path.name}" for path in built}
    return pack({**WITHOUT_CMAKE, **included})


@contextmanager
def _zig_at_hand() -> Iterator[None]:
    """Fetch Zig now if it was not asked for, because a compiler seemed to work and then failed."""
    if find_spec("ziglang"):
        yield
        return
    with tempfile.TemporaryDirectory() as folder:
        # pip hides itself from a build by way of PYTHONPATH.
        environment = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
        command = ["-m", "pip", "install", "--target", folder, compilers.ZIG_REQUIREMENT]
        subprocess.run([sys.executable, *command], env=environment, check=True)
        sys.path.append(folder)
        try:
            yield
        finally:
            sys.path.remove(folder)
