"""The public API is promised for ever: a name or a parameter may be added here, never changed."""

import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import crossfill

ROOT = Path(__file__).parent.parent
PAGE = (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8")

SIGNATURES = {
    "design": "theme, lexicon, rules=None, settings=None, progress=None, *, style='american', "
    "size=None, symmetry=None, grid=None, max_words=None, max_blocks=None, any_order=False",
    "fill": "grid, lexicon, rules=None, settings=None, progress=None",
    "all_fills": "grid, lexicon, rules=None, *, limit=None, top=None, break_symmetry=False, "
    "solver='auto', jobs=None, timeout=None, checkpoint=None, scheduler=None",
    "explain": "grid, lexicon, rules=None, *, thorough=False, timeout=10.0, seed=0",
    "suggest": "grid, lexicon, rules=None, *, slot=None, limit=20, timeout=10.0, seed=0",
    "check": "grid, lexicon=None, rules=None, *, min_length=3, allow=()",
    "compare": "grid, lexicon, solvers, rules=None, settings=None, *, seeds=5",
    "match_words": "pattern, lexicon, *, min_score=1",
    "count_words": "lexicon",
    "read_words": "paths=(), *, keep_letters='', notify=None",
    "read_puzzle": "path, *, block=None, empty=None, clear=False, notify=None",
    "write_puzzle": "puzzle, path, *, format=None, fills=(), notify=None",
    "save": "puzzle, path, *, fills=(), lexicon=None, rules=None, format=None",
    "parse_grid": "text",
    "grid_rows": "grid",
    "Rules": "*, min_score=1, allow_repeats=False, exclude=(), prefer=(), require=(), "
    "symmetric_theme=False, region=(), refill=(), max_shared_substring=None",
    "Settings": "*, solver='auto', seed=0, timeout=None, jobs=1, improve=None, best=False, "
    "alternatives=1, preprocess=None, thresholds=None, idc_factor=None, value_order=None",
}
TYPES = (
    *("Census", "Comparison", "Entry", "Explanation", "Fill", "Grid", "InputError", "Lexicon"),
    *("Progress", "Puzzle", "Report", "Result", "Status", "Suggestions"),
)


def test_the_public_names():
    assert sorted(crossfill.__all__) == sorted([*SIGNATURES, *TYPES])
    assert [name for name in dir(crossfill) if name[0] != "_"] == sorted(crossfill.__all__)
    assert not hasattr(crossfill, "Problem")
    for name in crossfill.__all__:
        assert getattr(crossfill, name).__name__ == name
        assert f"`{name}" in PAGE


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_signatures(name):
    now = inspect.signature(getattr(crossfill, name)).parameters
    released = inspect.signature(eval(f"lambda {SIGNATURES[name]}: 0")).parameters
    for key, one in now.items():
        if key in released:
            assert one.replace(annotation=one.empty) == released[key]
        else:
            assert one.kind is one.KEYWORD_ONLY and one.default is not one.empty
    assert [key for key in now if key in released] == list(released)


def test_the_documented_members_exist():
    rows = re.findall(r"(?m)^\| `([A-Z]\w+)` \| (.*) \|$", PAGE)
    assert {name for name, _ in rows} == {*TYPES, "Rules", "Settings"} - {"InputError"}
    for name, members in rows:
        kind = crossfill.Progress() if name == "Progress" else getattr(crossfill, name)
        held = {*dir(kind), *getattr(kind, "__annotations__", ())}
        assert set(re.findall(r"`(\w+)", re.sub(r" \(.*?\)", "", members))) <= held, name


def test_importing_the_package_imports_nothing_heavy():
    code = "import sys, crossfill; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not [name for name in modules if name.startswith(("numpy", "click", "crossfill."))]


def test_the_examples_run(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "grids", tmp_path / "grids")
    monkeypatch.chdir(tmp_path)
    exec("".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)), {})
    written = crossfill.grid_rows(crossfill.read_puzzle("filled.ipuz").grid)
    assert capsys.readouterr().out.startswith("\n".join(written))
