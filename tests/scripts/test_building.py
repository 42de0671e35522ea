"""The order in which an install tries compilers, and when the checkout's environment is stale.

No kernel is compiled here. `.ci/run` makes each kind of install for real.
"""

import os
import re
import sys
from pathlib import Path

import pytest
from building import backend, compilers, environment
from platforms import not_on_windows

ZIG = [compilers.ZIG_REQUIREMENT]
needs_sh = not_on_windows("the compilers are shell scripts")


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """`machine({name: script})` puts compilers on an otherwise empty path."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("CXX", "")
    monkeypatch.delenv("CROSSFILL_BUILD", raising=False)
    monkeypatch.setattr(backend.scikit, "get_requires_for_build_wheel", lambda _: ["cmake"])
    monkeypatch.setattr(compilers.Target, "has_headers", lambda _: True)
    monkeypatch.setattr(compilers, "zig_system", lambda _: "linux-gnu")

    def machine(scripts):
        for name, script in {"xcode-select": "", **scripts}.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / name).chmod(0o755)

    return machine


@needs_sh
@pytest.mark.parametrize(
    ("scripts", "required"),
    [
        ({}, ZIG),
        ({"c++": "exit 0"}, ["cmake"]),
        ({"c++": "exit 1"}, ZIG),
        ({"c++": "case $* in *bindings.cpp*) exit 1; esac"}, ZIG),  # too old for the kernel
        ({"c++": "case $* in *-o\\ *) exit 1; esac"}, ZIG),  # it has no linker
        ({"c++": "exit 1", "clang++": "exit 0"}, ["cmake"]),
    ],
)
def test_zig_is_asked_for_only_if_no_compiler_works(machine, scripts, required):
    machine(scripts)
    assert backend.get_requires_for_build_wheel() == required


@pytest.mark.parametrize(
    ("owner", "name"), [(compilers.Target, "has_headers"), (compilers, "zig_system")]
)
def test_zig_is_not_asked_for_where_it_cannot_help(machine, monkeypatch, owner, name):
    monkeypatch.setattr(compilers, "system_compilers", list)
    monkeypatch.setattr(owner, name, lambda _: None)
    assert backend.get_requires_for_build_wheel() == []


@pytest.fixture
def attempts(machine, monkeypatch):
    """`attempts(way)` builds a wheel where only that way works, and lists the ways tried."""
    machine({"mine": "", "c++": "", "clang++": ""})
    monkeypatch.setenv("CXX", "mine")
    monkeypatch.setattr(backend, "find_spec", lambda _: True)
    monkeypatch.setattr(compilers, "zig", lambda *_: ["zig"])
    monkeypatch.setattr(compilers, "compile_kernel", lambda *_: [Path("_portable.so")])
    tried = []

    def attempts(works):
        def build_wheel(_, config):
            has_kernel = "crossfill/kernel/_portable.so" in config.values()
            tried.append("zig" if has_kernel else "none" if config else os.environ["CXX"])
            return "the.whl" if tried[-1] == works else sys.exit(1)

        monkeypatch.setattr(backend.scikit, "build_wheel", build_wheel)
        assert backend.build_wheel("dist") == "the.whl"
        return tried

    return attempts


@needs_sh
@pytest.mark.parametrize("count", range(1, 6))
def test_a_failed_build_goes_on_to_the_next_way(attempts, count):
    order = ["mine", "c++", "clang++", "zig", "none"]
    assert attempts(order[count - 1]) == order[:count]


@needs_sh
@pytest.mark.parametrize("way", ["system", "zig"])
def test_a_way_that_is_named_has_no_fallback(attempts, monkeypatch, way):
    monkeypatch.setenv("CROSSFILL_BUILD", way)
    with pytest.raises(SystemExit, match="no way of building worked"):
        attempts("none")


@needs_sh
@pytest.mark.parametrize(("pip", "way"), [("exit 0", "zig"), ("exit 1", "none")])
def test_zig_is_fetched_after_a_compiler_that_seemed_to_work(
    attempts, machine, monkeypatch, tmp_path, pip, way
):
    machine({"python": f'echo "$@" > {tmp_path}/asked; {pip}'})
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    monkeypatch.setattr(backend, "find_spec", lambda _: None)
    assert attempts(way) == ["mine", "c++", "clang++", way]
    assert (tmp_path / "asked").read_text().split()[-1] == compilers.ZIG_REQUIREMENT


def test_a_checkout_does_without_the_kernel_if_pip_cannot_get_a_build_tool(monkeypatch):
    def pip(*_):
        ways.append(os.environ["CROSSFILL_BUILD"])
        return ways[-1] == "none"

    ways = []
    monkeypatch.setattr(environment, "succeeds", pip)
    monkeypatch.setenv("CROSSFILL_BUILD", "")
    environment.install_in_any_way()
    monkeypatch.setenv("CROSSFILL_BUILD", "zig")
    with pytest.raises(environment.SetupError):
        environment.install_in_any_way()
    assert ways == ["", "none", "zig"]


def test_zig_and_cmake_allow_the_same_instructions():
    cmake = Path(environment.ROOT, "CMakeLists.txt").read_text(encoding="utf-8")
    assert re.findall(r" (-m\w+)", cmake) == compilers.BUILD_FLAGS["_avx2"]


@pytest.mark.parametrize(
    ("changed", "is_stale"),
    [
        ("crossfill/kernel/propagation/vectors/neon.hpp", True),
        ("dictionaries/taste/sensitive.txt", True),
        ("dictionaries/released.delta.gz", True),
        ("pyproject.toml", True),
        ("crossfill/kernel/__init__.py", False),
    ],
)
def test_a_change_to_what_is_compiled_or_copied_calls_for_an_install(
    write, tmp_path, monkeypatch, changed, is_stale
):
    monkeypatch.setattr(environment, "ROOT", str(tmp_path))
    for name in ("pyproject.toml", "CMakeLists.txt", changed):
        write(name, "old")
    before = environment.current_state()
    write(changed, "new")
    assert (environment.current_state() != before) == is_stale
