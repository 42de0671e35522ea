"""The compilers that may build the kernel: those that the machine has, and PyPI's `ziglang`."""

from __future__ import annotations

import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

KERNEL = Path(__file__).resolve().parents[2] / "crossfill" / "kernel"
VISUAL_STUDIO = "Visual Studio"  # stands for a command, since CMake finds that compiler itself
ZIG_REQUIREMENT = "ziglang==0.16.*"  # its options change from one minor version to the next
ZIG_OLDEST_MACOS = 13

# CMakeLists.txt gives the machine's own compilers the same options.
FLAGS = ["-std=c++20", "-O3", "-DNDEBUG", "-ffp-contract=off", "-fno-strict-aliasing"]
BUILD_FLAGS = {"_portable": [], "_avx2": ["-mavx2", "-mbmi", "-mbmi2", "-mpopcnt", "-mlzcnt"]}

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Target:
    """The Python that the kernel is built for."""

    processor: str  # as Zig names it
    headers: Sequence[Path]
    suffix: str  # of an extension module's file
    link_with: Command = ()

    @classmethod
    def running(cls) -> Target:
        """This very Python."""
        name = sysconfig.get_platform() if sys.platform == "win32" else platform.machine()
        name = name.removeprefix("win-")
        processor = {"amd64": "x86_64", "arm64": "aarch64"}.get(name, name)
        library = Path(sys.base_prefix, "libs", "python{}{}.lib".format(*sys.version_info))
        link_with: dict[str, Command] = {
            "win32": [library],
            "darwin": ["-undefined", "dynamic_lookup"],
        }
        return cls(
            processor,
            [Path(sysconfig.get_path(kind)) for kind in ("include", "platinclude")],
            sysconfig.get_config_var("EXT_SUFFIX"),
            link_with.get(sys.platform, []),
        )

    def has_headers(self) -> bool:
        return (self.headers[0] / "Python.h").exists()


def system_compilers() -> Iterator[str]:
    """The machine's C++ compilers as commands, each once, beginning with the one in CXX."""
    if sys.platform == "win32":
        yield from [VISUAL_STUDIO] if _visual_studio_setup() else []
        return
    # A Mac without Xcode has a `c++` all the same, which opens a window that offers to install it.
    has_tools = sys.platform != "darwin" or _succeeds(["xcode-select", "--print-path"])
    seen = set()
    for command in [os.environ.get("CXX", ""), *(["c++", "g++", "clang++"] if has_tools else [])]:
        words = shlex.split(command)
        if words and (path := shutil.which(words[0])):
            identity = (os.path.realpath(path), *words[1:])
            if identity not in seen:
                seen.add(identity)
                yield command


def accepts_kernel(compiler: str) -> bool:
    """Whether a compiler finds no error in the kernel, and can link. It takes a few seconds."""
    source = [*_includes(Target.running()), "-DKERNEL=probe", *sorted(KERNEL.rglob("*.cpp"))]
    if compiler == VISUAL_STUDIO:
        check = subprocess.list2cmdline(["cl", "/std:c++20", "/EHsc", "/Zs", *source])
        return _succeeds(f'"{_visual_studio_setup()}" && {check}')
    command = [*shlex.split(compiler), *shlex.split(os.environ.get("CXXFLAGS", "")), "-std=c++20"]
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.cpp")
        program.write_text("int main() { delete new int; }\n")
        links = _succeeds([*command, program, "-o", program.with_suffix("")])
    return links and _succeeds([*command, "-fsyntax-only", *source])


def zig_system(processor: str) -> str | None:
    """Zig's name for this operating system, if PyPI has a Zig that runs here."""
    if processor not in ("x86_64", "aarch64"):
        return None
    if sys.platform == "darwin":
        is_recent = int(platform.mac_ver()[0].partition(".")[0]) >= ZIG_OLDEST_MACOS
        return "macos.11.0" if is_recent else None
    linux = "linux-gnu.2.17" if platform.libc_ver()[0] == "glibc" else "linux-musl"
    return {"linux": linux, "win32": "windows-gnu"}.get(sys.platform)


def zig(processor: str, system: str) -> Command:
    """The command for Zig's C++ compiler, which brings its own libraries and linker."""
    program = _package_folder("ziglang") / "zig"
    # Debian's pyconfig.h includes a file from /usr/include, where Zig would not look.
    debian = ["-idirafter", "/usr/include"] if system.startswith("linux") else []
    return [program, "c++", "-target", f"{processor}-{system}", *debian]


def compile_kernel(compiler: Command, target: Target, folder: Path) -> list[Path]:
    """Build the kernel's modules in a folder, with a compiler that takes GCC's options."""
    builds = list(BUILD_FLAGS) if target.processor == "x86_64" else ["_portable"]
    modules = [folder / (build + target.suffix) for build in builds]
    common = [*compiler, *FLAGS, "-fPIC", "-fvisibility=hidden", *_includes(target)]
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:

        def compiled(source: Path, *flags: str) -> Path:
            output = Path(tempfile.mkdtemp(dir=scratch), f"{source.stem}.o")
            _run([*common, *flags, "-c", source, "-o", output])
            return output

        nanobind = pool.submit(compiled, _package_folder("nanobind") / "src" / "nb_combined.cpp")
        parts = [
            [
                pool.submit(compiled, source, f"-DKERNEL={build}", *BUILD_FLAGS[build])
                for source in sorted(KERNEL.rglob("*.cpp"))
            ]
            for build in builds
        ]
        for module, own in zip(modules, parts, strict=True):
            objects = [part.result() for part in (nanobind, *own)]
            _run([*compiler, "-O3", "-shared", "-s", *objects, *target.link_with, "-o", module])
    return modules


def _includes(target: Target) -> list[str]:
    nanobind = _package_folder("nanobind")
    folders = [*target.headers, nanobind / "include", nanobind / "ext" / "robin_map" / "include"]
    return [f"-I{folder}" for folder in folders]


def _package_folder(name: str) -> Path:
    if not (found := find_spec(name)) or not found.origin:
        raise FileNotFoundError(f"the package {name} is not installed")
    return Path(found.origin).parent


def _visual_studio_setup() -> Path | None:
    """The batch file that puts the newest Visual Studio's compiler on the path."""
    installer = Path(os.environ.get("PROGRAMFILES(X86)", ""), "Microsoft Visual Studio/Installer")
    query = ["-latest", "-products", "*", "-utf8", "-find", r"VC\Auxiliary\Build\vcvars64.bat"]
    try:
        found = subprocess.check_output([installer / "vswhere.exe", *query], encoding="utf-8")
    except (OSError, subprocess.CalledProcessError):
        return None
    return Path(found.strip()) if found.strip() else None


def _run(command: Command) -> None:
    """Show a command's messages only if it fails: Zig has thousands of warnings for its library."""
    ran = subprocess.run(command, stderr=subprocess.PIPE, encoding="ascii", errors="ignore")
    if ran.returncode:
        print(ran.stderr, file=sys.stderr)
    ran.check_returncode()


def _succeeds(command: Command | str) -> bool:
    """Run a command, or a line for the shell, with its output hidden."""
    try:
        ran = subprocess.run(command, shell=isinstance(command, str), capture_output=True)
    except OSError:
        return False
    return ran.returncode == 0
