"""The shape of the source: what may import what, and who prints."""

import ast
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import promises
import pytest

import crossfill
from crossfill.cli.group import group
from crossfill.model.errors import flag

TESTS = Path(__file__).parent
PACKAGE = TESTS.parent / "crossfill"
LAYERS = ["model", "formats", "kernel", "solvers", "tasks", "__init__", "cli", "__main__"]
# The other rooms of its layer that a room may import. One that is not listed may import any, so
# long as no circle comes of it. The modules that lie loose in a layer are open to all.
ROOMS = {
    "model.spelling": [],
    "formats.files": [],
    "formats.lists": ["files", "letters"],
    "formats.typed": ["files", "letters", "lists"],
    "formats.clues": ["files", "letters", "lists", "pictures", "typed"],
    "formats.puzzles": ["files", "letters"],
    "formats.pictures": ["files", "letters"],
    "solvers.native": [],
    "solvers.classic": [],
    "solvers.consistency": ["classic"],
    "tasks.workers": [],
    "cli.output": [],
    "cli.options": ["output"],
    "cli.display": ["output"],
}
# Single modules that another room may import all the same.
SHARED = {
    "formats.pictures": ["formats.puzzles.cells"],  # a picture numbers cells as a file does
}
KERNEL_ROOMS = {
    "propagation": [],
    "search": ["propagation"],
    "design": ["propagation"],
    "beam": ["propagation", "search", "design"],
}
TERMINAL_NAMES = {
    *("print", "input", "exit", "quit", "SystemExit"),
    *("sys.exit", "sys.stdout", "sys.stderr", "os._exit"),
}


@cache
def syntax_of(path):
    return ast.parse(path.read_bytes())


def nodes_in(layer):
    """Each syntax node of a layer, with its file and line."""
    paths = [*PACKAGE.glob(f"{layer}.py"), *(PACKAGE / layer).rglob("*.py")]
    assert paths
    for path in paths:
        for node in ast.walk(syntax_of(path)):
            yield f"{path.relative_to(PACKAGE)}:{getattr(node, 'lineno', 0)}", node


def names_in(layer):
    """The dotted names that a layer imports or mentions, with where it does."""
    for place, node in nodes_in(layer):
        match node:
            case ast.ImportFrom():
                assert not node.level, f"{place}: a relative import"
                yield from ((place, f"{node.module}.{one.name}") for one in node.names)
            case ast.Import():
                yield from ((place, one.name) for one in node.names)
            case ast.Attribute(value=ast.Name(id=owner)):
                yield place, f"{owner}.{node.attr}"
            case ast.Name():
                yield place, node.id


def layer_of(name):
    package, part, *_ = f"{name}.".split(".")
    if package != "crossfill" or part in ("", "__path__"):  # the bundled list is on that path
        return LAYERS[0]
    return part if part in LAYERS else "__init__"


@cache
def modules():
    """Each module's file, by its dotted name within the package."""
    return {
        ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
        for path in PACKAGE.rglob("*.py")
    }


def imports_among(nodes):
    """The modules of the package that these syntax nodes import by name."""
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for one in node.names:
                name = f"{node.module}.{one.name}" if isinstance(node, ast.ImportFrom) else one.name
                package, _, name = name.partition(".")
                found = [one for one in (name, name.rpartition(".")[0]) if one in modules()]
                yield from found[: package == "crossfill"]


@cache
def imports_of(path):
    return set(imports_among(ast.walk(syntax_of(path))))


def run_at_all(body):
    """The statements that can run: all but those that are only for types."""
    for node in body:
        yield node
        if not (isinstance(node, ast.If) and "TYPE_CHECKING" in ast.unparse(node.test)):
            yield from run_at_all(ast.iter_child_nodes(node))


def names_shown(folder):
    """What a folder holds, less what was built or cached there."""
    hidden = re.compile(r"\..*|__init__.*|__pycache__|dictionaries|.*\.(so|pyd)")
    return [
        path
        for path in folder.iterdir()
        if not hidden.fullmatch(path.name) and (path.is_file() or names_shown(path))
    ]


def rooms_in(folder):
    return {path.name for path in names_shown(folder) if path.is_dir()}


def rooms_imported(layer, room):
    """The other rooms of its layer that a room imports, each with a file that does so."""
    assert room in rooms_in(PACKAGE / layer)
    others = rooms_in(PACKAGE / layer) - {room}
    return {
        other: path.name
        for path in (PACKAGE / layer / room).rglob("*.py")
        for name in imports_of(path).difference(SHARED.get(f"{layer}.{room}", ()))
        for other in others
        if f"{name}.".startswith(f"{layer}.{other}.")
    }


def test_every_module_is_in_a_layer():
    parts = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert {part.removesuffix(".py") for part in parts} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    above = LAYERS[LAYERS.index(layer) + 1 :]
    assert [(place, name) for place, name in names_in(layer) if layer_of(name) in above] == []


@pytest.mark.parametrize("room", ROOMS)
def test_a_room_imports_only_the_rooms_that_it_may(room):
    used = rooms_imported(*room.split("."))
    assert {other: used[other] for other in used if other not in ROOMS[room]} == {}


@pytest.mark.parametrize("layer", ["model", "formats", "solvers", "tasks", "cli"])
def test_the_rooms_of_a_layer_make_no_circle(layer):
    graph = {room: rooms_imported(layer, room) for room in rooms_in(PACKAGE / layer)}
    TopologicalSorter(graph).prepare()  # which raises an error that names any circle


def test_a_room_of_the_kernel_includes_only_the_rooms_that_it_may():
    assert rooms_in(PACKAGE / "kernel") == set(KERNEL_ROOMS)
    for room, allowed in KERNEL_ROOMS.items():
        for path in (PACKAGE / "kernel" / room).glob("*.?pp"):
            included = re.findall(r'#include "\.\./(\w+)/', path.read_text(encoding="utf-8"))
            assert set(included) <= set(allowed), path


def test_no_module_imports_a_command():
    """The group loads the one that runs. What two commands share belongs in another room."""

    def command_of(name):
        return name.split(".")[2] if name.startswith("cli.commands.") else None

    for module, path in modules().items():
        imported = set(map(command_of, imports_of(path)))
        assert imported <= {None, command_of(module)}, module


def test_no_imports_run_in_a_circle():
    graph = {
        module: set(imports_among(run_at_all(syntax_of(path).body)))
        for module, path in modules().items()
    }
    assert "cli.output.plain" in graph["cli.group"]  # or the graph is not what it is meant to be
    TopologicalSorter(graph).prepare()


def test_the_tests_have_the_rooms_of_the_package():
    layers = rooms_in(PACKAGE)
    assert rooms_in(TESTS) == layers | {"scripts", "support", "data"}
    for layer in layers:
        assert rooms_in(TESTS / layer) <= rooms_in(PACKAGE / layer), layer


@pytest.mark.parametrize("layer", LAYERS[: LAYERS.index("cli")])
def test_only_the_command_line_prints_or_exits(layer):
    def is_terminal(name):
        return name in TERMINAL_NAMES or name.startswith(("click.", "rich."))

    uses = {
        (Path(place.partition(":")[0]).as_posix(), name)
        for place, name in names_in(layer)
        if is_terminal(name)
    }
    assert uses <= {("tasks/workers/pool.py", "os._exit")}  # the pool's own workers end themselves


def test_the_commands_take_public_names_from_the_package():
    detours = [
        (place, one.name)
        for place, node in nodes_in("cli")
        if isinstance(node, ast.ImportFrom) and node.module.startswith("crossfill.")
        for one in node.names
        if one.name in crossfill.__all__
        and getattr(import_module(node.module), one.name, None) is getattr(crossfill, one.name)
    ]
    assert detours == []


@pytest.mark.parametrize("layer", LAYERS[: LAYERS.index("__init__")])
def test_a_message_names_only_options_that_exist_and_spells_none_by_hand(layer):
    known = {name for _, one in promises.commands(group) for p in one.params for name in p.opts}
    named = {name.removeprefix("flag.") for _, name in names_in(layer) if name.startswith("flag.")}
    assert {getattr(flag, name) for name in named} <= known
    docstrings = {id(node.value) for _, node in nodes_in(layer) if isinstance(node, ast.Expr)}
    texts = ((place, node) for place, node in nodes_in(layer) if isinstance(node, ast.Constant))
    spelled = (
        place
        for place, node in texts
        if id(node) not in docstrings
        and re.search(r"(?<![!\w-])--[a-z]{3}(?![a-z]*:)", str(node.value))
    )
    assert list(spelled) == []


def test_a_package_only_says_what_it_is_for_and_re_exports():
    for path in set(PACKAGE.rglob("__init__.py")) - {PACKAGE / "__init__.py"}:
        kinds = {type(node) for node in syntax_of(path).body}
        assert kinds <= {ast.Expr, ast.ImportFrom, ast.Assign}, path


def test_filling_does_not_depend_on_explaining():
    assert "explain" not in rooms_imported("tasks", "fill")
