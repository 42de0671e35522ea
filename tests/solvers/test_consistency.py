"""Each consistency against its definition, worked out by brute force."""

import random
from functools import cache
from itertools import combinations, permutations, product

import pytest
from brute_force import all_fills, random_case, steered_case
from experiments.random_problems import as_network, random_problem

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.result import Status, checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers.classic.dual import crossing_network
from crossfill.solvers.classic.network import Network, lowest, members
from crossfill.solvers.consistency import CONSISTENCIES, path, supports
from crossfill.solvers.consistency.preprocess import ALGORITHMS, preprocess
from crossfill.solvers.consistency.pruner import Pruner, WipeOut
from crossfill.solvers.interface import Progress
from crossfill.solvers.registry import SOLVERS
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.api import fill

ARC_CONSISTENCIES = ["ac1", "ac3", "ac3-generic", "ac4", "ac6", "ac7"]


@cache
def crosswords():
    return [crossing_network(random_case(seed).problem(), Progress()) for seed in range(80)]


@cache
def others():
    return [as_network(random_problem(random.Random(seed), 0.6, 6, 0.4), 6) for seed in range(50)]


def prune(name, network):
    pruner = Pruner(network, Progress(30))
    try:
        ALGORITHMS[name](pruner)
    except WipeOut:
        return None, pruner.checks
    return [members(d) for d in pruner.domains] if all(pruner.domains) else None, pruner.checks


def agree(network, choices):
    return not any(
        y in network.neighbours[x] and network.neighbours[x][y].conflicts(a, 1 << b)
        for (x, a), (y, b) in combinations(choices, 2)
    )


def extends(network, domains, choices, variables):
    if not variables:
        return True
    y, *rest = variables
    longer = ([*choices, (y, b)] for b in domains[y])
    return any(agree(network, one) and extends(network, domains, one, rest) for one in longer)


def fixpoint(network, holds, domains=None):
    domains = domains or [members(domain) for domain in network.domains]
    while all(domains):
        kept = [[a for a in own if holds(network, domains, x, a)] for x, own in enumerate(domains)]
        if kept == domains:
            return domains
        domains = kept
    return None if domains else []


def arc(network, domains, x, a):
    return all(extends(network, domains, [(x, a)], [y]) for y in network.neighbours[x])


def directional(network, domains, x, a):
    return all(extends(network, domains, [(x, a)], [y]) for y in network.neighbours[x] if y > x)


def restricted_path(network, domains, x, a):
    for y in network.neighbours[x]:
        pairs = [pair for b in domains[y] if agree(network, pair := [(x, a), (y, b)])]
        thirds = set(range(len(domains))) - {x, y}
        if len(pairs) == 1 and not all(extends(network, domains, pairs[0], [z]) for z in thirds):
            return False
    return arc(network, domains, x, a)


def path_inverse(network, domains, x, a):
    pairs = combinations(set(range(len(domains))) - {x}, 2)
    return arc(network, domains, x, a) and all(
        extends(network, domains, [(x, a)], pair) for pair in pairs
    )


def neighbourhood_inverse(network, domains, x, a):
    return extends(network, domains, [(x, a)], list(network.neighbours[x]))


def singleton(network, domains, x, a):
    return fixpoint(network, arc, [*domains[:x], [a], *domains[x + 1 :]]) is not None


def path_consistent(network):
    domains = [members(domain) for domain in network.domains]
    values = [(x, a) for x, own in enumerate(domains) for a in own]
    pairs = {(p, q) for p, q in permutations(values, 2) if p[0] != q[0] and agree(network, [p, q])}
    pairs |= {(p, p) for p in values}
    while lost := {
        (p, q)
        for (p, q), (z, own) in product(pairs, enumerate(domains))
        if not any((p, (z, c)) in pairs and ((z, c), q) in pairs for c in own)
    }:
        pairs -= lost
    left = [[a for a in own if ((x, a), (x, a)) in pairs] for x, own in enumerate(domains)]
    return left if all(left) else None


def test_every_named_consistency_has_an_algorithm():
    assert tuple(ALGORITHMS) == CONSISTENCIES


def test_all_arc_consistencies_reach_the_one_fixpoint_and_the_later_ones_check_less():
    checks = dict.fromkeys(ARC_CONSISTENCIES, 0)
    for index, network in enumerate(crosswords() + others()):
        expected = fixpoint(network, arc)
        for name in ARC_CONSISTENCIES:
            domains, count = prune(name, network)
            assert domains == expected, (name, index)
            checks[name] += count if expected else 0
    assert checks["ac7"] < checks["ac6"] < checks["ac3-generic"] < checks["ac1"]


class Spy:
    """A relation that notes each pair it is asked about, up to the first that agrees."""

    def __init__(self, relation, x, y, asked):
        self.relation, self.x, self.y, self.asked = relation, x, y, asked

    def conflicts(self, value, domain):
        conflicts = self.relation.conflicts(value, domain)
        last = lowest(domain ^ conflicts) if domain != conflicts else domain.bit_length()
        self.asked += [((self.x, value), (self.y, b)) for b in members(domain) if b <= last]
        return conflicts


def pairs_asked(name, network):
    asked = []
    spies = [
        {y: Spy(relation, x, y, asked) for y, relation in relations.items()}
        for x, relations in enumerate(network.neighbours)
    ]
    _, checks = prune(name, Network(network.domains, spies))
    assert checks == len(asked)
    return asked


def test_ac6_asks_about_a_pair_once_from_each_side_and_ac7_once_in_all():
    asked_from_both_sides = 0
    for index, network in enumerate(crosswords() + others()):
        six, seven = pairs_asked("ac6", network), pairs_asked("ac7", network)
        assert len(set(six)) == len(six), index
        assert len(set(map(frozenset, seven))) == len(seven), index
        asked_from_both_sides += len(six) - len(set(map(frozenset, six)))
    assert asked_from_both_sides > 100


def test_dac_needs_one_pass():
    for index, network in enumerate(crosswords() + others()):
        assert prune("dac", network)[0] == fixpoint(network, directional), index


def test_sac_and_pc_match_their_definitions_and_beat_ac():
    sac_wins = 0
    for index, network in enumerate(crosswords()[:25] + others()):
        ac, sac, pc = (prune(name, network)[0] for name in ("ac3", "sac", "pc"))
        assert sac == fixpoint(network, singleton), index
        assert pc == path_consistent(network), index
        sac_wins += sac != ac
    assert sac_wins > 5


@pytest.mark.parametrize("holds", [restricted_path, path_inverse, neighbourhood_inverse])
def test_on_crossings_these_prune_exactly_what_ac_does(holds):
    for index, network in enumerate(crosswords()):
        assert fixpoint(network, holds) == fixpoint(network, arc), index
    assert any(fixpoint(network, holds) != fixpoint(network, arc) for network in others())


@pytest.mark.parametrize("name", ["nc", "dac", "ac3", "pc", "sac"])
def test_preprocessing_keeps_every_fill_under_every_rule(name):
    for seed in range(60):
        case = steered_case(seed)
        problem, settings = case.problem(), Settings(solver="mac", preprocess=name)
        found = SOLVERS["mac"].search(problem, settings, Progress(30))
        assert {checked_fill(problem, letters).grid for letters in found} == set(all_fills(case))


@pytest.mark.parametrize("name", ["dac", "ac3", "sac"])
def test_the_solver_sees_no_word_that_was_removed(name):
    for seed, network in enumerate(crosswords()):
        problem = random_case(seed).problem()
        narrowed, expected = preprocess(problem, name, Progress(30)), prune(name, network)[0]
        assert (narrowed is None) == (expected is None), seed
        for variable, kept in zip(narrowed.variables, expected, strict=True) if narrowed else ():
            assert set(members(narrowed.domain(variable))) <= set(kept), seed
        assert [problem.domain(variable) for variable in problem.variables] == network.domains


@pytest.mark.parametrize("solver", SOLVERS)
def test_any_solver_can_follow_and_the_work_is_reported(solver):
    words = Lexicon.from_words(["AB", "BC", "AD", "XY"])
    settings = Settings(solver=solver, preprocess="ac3")
    result = fill(Grid.from_rows(["..", "#."]), words, settings=settings)
    assert [entry.word for entry in result.fill.entries] == ["AB", "BC"]
    assert result.stats["preprocess_removed"] == 6
    assert result.stats["preprocess_checks"] == 4 + 3
    assert "preprocess_seconds" in result.stats


def test_a_wipe_out_is_a_proof_but_does_not_hide_bad_input():
    grid, words = Grid.from_rows(["..", "#."]), Lexicon.from_words(["AB"])
    settings = Settings(solver="mac", preprocess="ac3")
    result = fill(grid, words, settings=settings)
    assert (result.status, result.stats["nodes"]) == (Status.UNFILLABLE, 0)
    with pytest.raises(InputError, match="fits no slot"):
        fill(grid, words, Rules(require=("ABC",)), settings)


@pytest.mark.parametrize(
    ("name", "module", "limit"),
    [
        ("ac4", supports, "MAX_SUPPORT_PAIRS"),
        ("ac6", supports, "MAX_ARC_VALUES"),
        ("ac7", supports, "MAX_ARC_VALUES"),
        ("pc", path, "MAX_PAIRS"),
    ],
)
def test_a_problem_too_large_for_memory_is_refused(monkeypatch, name, module, limit):
    monkeypatch.setattr(module, limit, 10)
    problem = Problem(Grid.from_rows(["..", ".."]), Lexicon.from_words(["AA", "AB", "BA", "BB"]))
    with pytest.raises(InputError, match=f"--preprocess {name} would hold .* limit is 10;"):
        preprocess(problem, name, Progress())
