"""Usage: environment.py [EXTRA]

Brings .venv up to date with the checkout, and with an extra of pyproject.toml if one is named.
The install is editable, so only a change to what is compiled or copied calls for another.

This runs before every ./run, so it imports little until there is work to do.
"""

import os
import sys
import zlib

ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.realpath(__file__))))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, *(("Scripts", "python.exe") if os.name == "nt" else ("bin", "python")))
INPUTS = ("pyproject.toml", "CMakeLists.txt", "crossfill/kernel", "dictionaries")
INPUT_SUFFIXES = (".toml", ".txt", ".cpp", ".hpp", ".dict", ".gz")
COMPILERS = ("c++", "g++", "clang++")


class SetupError(Exception):
    pass


def checksum(*paths: str) -> str:
    """Of the sources and data at these paths, or under them."""
    total = 0
    for path in paths:
        under = [os.path.join(top, name) for top, _, names in os.walk(path) for name in names]
        for name in sorted(under or [path]):
            if name.endswith(INPUT_SUFFIXES):
                with open(name, "rb") as file:
                    total = zlib.crc32(file.read(), total)
    return f"{total:08x}"


def current_state() -> str:
    """What an install depends on. A compiler that appears may build what none could before."""
    folders = os.environ.get("PATH", "").split(os.pathsep)
    found = [c for c in COMPILERS if any(os.path.exists(os.path.join(f, c)) for f in folders)]
    choices = [os.environ.get(name, "") for name in ("CXX", "CROSSFILL_BUILD")]
    return ascii([ROOT, found, choices, checksum(*(os.path.join(ROOT, one) for one in INPUTS))])


def stamp(extra: str) -> str:
    """The file that holds the state in which an extra was installed; with none, crossfill was."""
    return os.path.join(VENV, "installed" + extra)


def is_installed(extra: str, state: str) -> bool:
    try:
        with open(stamp(extra)) as file:
            return file.read() == state and os.path.exists(PYTHON)
    except OSError:
        return False


def succeeds(*command: str, quiet: bool = False) -> bool:
    import subprocess

    # Standard input and output belong to the command that follows the setup.
    output = subprocess.DEVNULL if quiet else sys.stderr
    streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
    try:
        return not subprocess.call(command, cwd=ROOT, **streams)
    except OSError:
        return False


def pip_install(*args: str) -> None:
    if not succeeds(PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", *args):
        raise SetupError("the install failed, as pip says above")


def install_in_any_way() -> None:
    """pip gives up if it can't download a build tool, and the backend then gets no second try."""
    try:
        pip_install("--editable", ".")
    except SetupError:
        if os.environ.get("CROSSFILL_BUILD"):
            raise
        say("trying again without the kernel; delete .venv to try for it another time")
        os.environ["CROSSFILL_BUILD"] = "none"
        pip_install("--editable", ".")


def install_crossfill() -> None:
    say("setting up .venv and compiling the kernel: about a minute, or five without a compiler")
    if not succeeds(PYTHON, "-m", "pip", "--version", quiet=True):
        maker = os.path.realpath(sys.executable)  # not a link that --clear would delete
        if not succeeds(maker, "-m", "venv", "--clear", VENV):
            raise SetupError("can't create .venv")
    for name in os.listdir(VENV):
        if name.startswith("installed"):
            os.remove(os.path.join(VENV, name))
    install_in_any_way()


def install_extra(extra: str) -> None:
    say(f"installing the {extra} packages into .venv")
    pip_install(f"crossfill[{extra}]")  # by name, so that pip keeps the build it has


def set_up(extra: str) -> None:
    state = current_state()
    if is_installed("", state) and is_installed(extra, state):
        return
    with open(os.path.join(ROOT, "pyproject.toml")) as lock:
        if os.name == "posix":  # both ends of a pipeline may get here at once
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        for part in ("", extra):
            if not is_installed(part, state):
                install_extra(part) if part else install_crossfill()
                with open(stamp(part), "w") as file:
                    file.write(state)


def say(message: str) -> None:
    print(f"crossfill: {message}", file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        set_up("".join(sys.argv[1:2]))
    except (SetupError, OSError) as error:
        say(f"error: {error}")
        sys.exit(2)  # not 1, which means "proved unfillable"
    except KeyboardInterrupt:
        sys.exit(130)
