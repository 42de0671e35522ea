"""A temporary copy of the project, in which a bug is planted, built and tested."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path

from building.compilers import BUILD_FLAGS

from planting.bugs import Bug, PlantingError

ROOT = Path(__file__).parents[2]
# Quick and sharp tests come first, since a run stops at its first failure.
TESTS = (
    "tests/kernel/test_long_lists.py",
    "tests/kernel/test_families.py",
    "tests/kernel/test_kernel.py",
    "tests/solvers/test_auto.py",
    "tests/solvers/test_corners.py",
)
ONE_BUILD = "not portable and not both_builds"  # the other tests run on whichever build is there


class Trial:
    """It builds one kernel a bug, with little optimisation, and without CMake."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        built = shutil.ignore_patterns("__pycache__", "*.so", "dictionaries")
        for name in ("crossfill", "tests", "grids"):
            shutil.copytree(ROOT / name, folder / name, ignore=built)
        shutil.copytree(ROOT / "dictionaries", folder / "crossfill" / "dictionaries")
        shutil.copy(ROOT / "pyproject.toml", folder)
        self._kernel = folder / "crossfill" / "kernel"
        self._nanobind = _nanobind_folder()
        self._compile("-c", self._nanobind / "src" / "nb_combined.cpp", "-o", "nanobind.o")
        self._sound = {
            source: self._object(source, "_portable", f"sound-{number}")
            for number, source in enumerate(sorted(self._kernel.rglob("*.cpp")))
        }

    def first_failure(self, bug: Bug | None, seconds: float | None = None) -> str | None:
        """The test that catches a bug, or None if it survives. With no bug, none should fail."""
        if bug is None:
            self._link("_portable", self._sound.values())
            return self._test("_portable", seconds)
        path = self.folder / bug.file
        source = path.read_bytes()
        path.write_text(bug.planted(self.folder), encoding="utf-8")
        try:
            self._link("_portable", self._sound.values())  # every build is loaded through this one
            self._link(bug.build, self._objects_with(bug))
            return self._test(bug.build, seconds)
        finally:
            path.write_bytes(source)

    def _objects_with(self, bug: Bug) -> Iterator[Path]:
        """Compile again only the sources that include the bug."""
        for number, (source, sound) in enumerate(self._sound.items()):
            included = sound.with_suffix(".d").read_text(encoding="utf-8")
            if bug.build == "_portable" and Path(bug.file).name not in included:
                yield sound
            else:
                yield self._object(source, bug.build, f"planted-{number}")

    def _object(self, source: Path, build: str, name: str) -> Path:
        """Compile one source. The compiler lists the files that it includes in `name`.d."""
        path = self.folder / f"{name}.o"
        self._compile("-c", "-MMD", f"-DKERNEL={build}", *BUILD_FLAGS[build], source, "-o", path)
        return path

    def _link(self, build: str, objects: Iterable[Path]) -> None:
        flags = ["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []
        self._compile("-shared", *flags, *objects, "nanobind.o", "-o", self._kernel / f"{build}.so")

    def _compile(self, *arguments: str | Path) -> None:
        includes = [sysconfig.get_path("include"), self._nanobind / "include"]
        includes.append(self._nanobind / "ext" / "robin_map" / "include")
        command = [
            *shlex.split(os.environ.get("CXX", "c++")),
            *("-std=c++20", "-Og", "-DNDEBUG", "-fPIC", "-fvisibility=hidden"),
            *(f"-I{folder}" for folder in includes),
            *arguments,
        ]
        ran = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if ran.returncode:
            raise PlantingError(f"the kernel did not compile:\n{ran.stderr}")

    def _test(self, build: str, seconds: float | None) -> str | None:
        # -S skips the hook by which an editable install would supply the checkout's own package,
        # and -B keeps a bug from outliving its source as bytecode.
        command = [sys.executable, "-S", "-B", "-m", "pytest", "-xv", "--tb=line", "-k", ONE_BUILD]
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join([str(self.folder), *sys.path]),
            "CROSSFILL_PORTABLE": "1" if build == "_portable" else "",
        }
        try:
            ran = subprocess.run(
                [*command, *TESTS],
                cwd=self.folder,
                env=environment,
                capture_output=True,
                timeout=seconds,
            )
        except subprocess.TimeoutExpired as hung:
            return f"{_last_test(hung.stdout or b'')}, which hung"
        if ran.returncode > 1:
            raise PlantingError(f"the tests did not run:\n{(ran.stdout + ran.stderr).decode()}")
        if ran.returncode == 0:
            return None
        return _last_test(ran.stdout) + (", which crashed" if ran.returncode < 0 else "")


def _last_test(output: bytes) -> str:
    started = re.findall(r"(?m)^tests/\S+::(\S+)", output.decode())
    if not started:
        raise PlantingError(f"no test started:\n{output.decode()}")
    return str(started[-1])


def _nanobind_folder() -> Path:
    try:
        import nanobind
    except ImportError:
        raise PlantingError("this needs nanobind; run `scripts/setup-venv dev`") from None
    return Path(nanobind.__file__).parent
