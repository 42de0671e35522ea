"""Every command in other languages, and with more letters than one search takes."""

import random
from itertools import product
from pathlib import Path

import pytest

from crossfill import (
    InputError,
    Lexicon,
    Rules,
    Settings,
    Status,
    all_fills,
    explain,
    fill,
    parse_grid,
    read_puzzle,
    suggest,
)

KANA = (
    "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン"
    "ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポ"
)
EVERY_KANA = [one + other for one, other in zip(KANA, KANA[1:] + KANA[0], strict=True)]


@pytest.fixture
def run(cli, write):
    def run(command, code, grid, words, *options):
        files = write("grid.txt", grid.replace("/", "\n")), write("list", words.replace(" ", "\n"))
        return cli(command, files[0], "-w", files[1], "--language", code, *options)

    return run


@pytest.mark.parametrize(
    ("code", "grid", "words", "rows", "entries"),
    [
        ("hi", "../#.", "पानी नीला", "(पा)(नी)/#(ला)", "पानी नीला"),
        ("hi", "पा./#ला", "पानी नीला", "(पा)(नी)/#(ला)", "पानी नीला"),
        ("hi", "[कापा],./#,.", "पानी नीला रानी;90", "(पा)(नी)/#(ला)", "पानी नीला"),
        ("hi", "स्त्रीधन/##.", "नया", "(स्त्री)धन/##(या)", "स्त्रीधन नया"),
        ("ta", "அம்./##.", "அம்மா மாடு", "அ(ம்)(மா)/##(டு)", "அம்மா மாடு"),
        ("he", ".../##./##.", "לחם מלח", "לחמ/##ל/##ח", "לחמ מלח"),
        ("he", "לֶ.ם/##./##.", "לֶחֶם מֶלַח", "לחמ/##ל/##ח", "לחמ מלח"),
        ("el", "..../###./###./###.", "νερό οδός", "ΝΕΡΟ/###Δ/###Ο/###Σ", "ΝΕΡΟ ΟΔΟΣ"),
        ("ja", "キヤ..", " ".join(["キャベツ", *EVERY_KANA]), "キヤベツ", "キヤベツ"),
        ("ja", "きゃ..", "キャベツ", "キヤベツ", "キヤベツ"),
        ("tr", "ki.", "kir kır;90", "KİR", "KİR"),
        ("tr", "kı.", "kir;90 kır", "KIR", "KIR"),
        ("nl", "../#.", "rij ijs", "R(IJ)/#S", "RIJ IJS"),
        ("nl", ".ij/#.", "rij ijs", "R(IJ)/#S", "RIJ IJS"),
        ("nl", ".Ĳ/#.", "rij ijs", "R(IJ)/#S", "RIJ IJS"),
        ("cy", "...", "bach", "BA(CH)", "BACH"),
        ("de", "B...", "Bär", "BAER", "BAER"),
        ("fr", "É..", "été", "ETE", "ETE"),
    ],
)
def test_fill_and_all_spell_by_the_language(run, code, grid, words, rows, entries):
    for command in ("fill", "all"):
        assert run(command, code, grid, words).out == rows.replace("/", "\n") + "\n"
        found = run(command, code, grid, words, "--json").json
        assert [entry["word"] for entry in found["entries"]] == entries.split()
    assert run("fill", code, rows, words).out == rows.replace("/", "\n") + "\n"


def test_what_does_not_take_the_cells_that_it_seems_to_is_told(run, cli):
    assert "write" in run("fill", "cy", "BACH", "bach").err
    assert "Ä is AE in one cell" in run("fill", "de", "BÄ.", "Bär").err
    assert run("fill", "de", "BÄ.", "Bär", "--keep-letters", "Ä").out == "BÄR\n"
    assert "--language cy" in cli("fill", "-", "--keep-letters", "CH", stdin="...").err


def test_options_are_spelled_as_the_lists_are(run, write):
    words = "rij;60 bij;50 zo;90"
    assert run("fill", "nl", "..", words, "--require", "mij").out == "M(IJ)\n"
    assert run("fill", "nl", "..", words, "--match", "1A=?ij", "--exclude", "rij").out == "B(IJ)\n"
    assert run("fill", "nl", "..", words, "--exclude", write("out", "zo\nrij")).out == "B(IJ)\n"
    assert run("fill", "nl", "R(IJ)", words, "--refill", "1A", "--without", "z").out == "B(IJ)\n"
    assert run("fill", "de", "....", "Bein", "--prefer", "Bär").out == "BAER\n"


def test_entries_are_replaced_and_gaps_left(run):
    assert run("fill", "hi", "पानी/#ला", "पानी नीला नीति", "--replace", "नीला").out.endswith(
        "#(ति)\n"
    )
    kana = " ".join(EVERY_KANA)
    replaced = run("fill", "ja", "アイ", kana, "--replace", "あい", "--json").json
    assert replaced["grid"][0] in set(EVERY_KANA) - {"アイ"}
    gapped = run("fill", "ja", "..#...", kana, "--gaps", 1, "--json").json
    assert (gapped["status"], gapped["fewest_gaps"]) == ("partial", False)


def test_every_message_has_real_letters(run):
    assert "1A (स्त्री.)" in run("fill", "hi", "स्त्री.", "पानी").err
    assert "पा" in run("explain", "hi", "पा./#.", "काला नीला").out
    assert "पानी" in run("suggest", "hi", "../#.", "पानी नीला", "1A").out
    assert "नीला" in run("check", "hi", "पानी/#ला", "पानी").out
    for command in ("fill", "all"):
        assert "पानी" in run(command, "hi", "...", "कमल", "--require", "1A=पानी").err


@pytest.mark.parametrize("extension", ["txt", "ipuz", "jpz", "xd", "exolve"])
def test_a_fill_is_written_and_read_back(run, extension):
    assert run("fill", "hi", "# Title: जल/../#.", "पानी नीला", "-o", f"a.{extension}").status == 0
    puzzle = read_puzzle(f"a.{extension}", language="hi")
    assert ([cell.text for cell in puzzle.grid.cells], puzzle.title) == (
        ["पा", "नी", "", "ला"],
        "जल",
    )


def test_a_grid_in_an_old_code_page_is_read(write):
    path = write("grid.txt", "# Mini bulmaca\nş.i".encode("cp1254"))
    puzzle = read_puzzle(path, language="tr", encoding="cp1254")
    assert (puzzle.grid.pattern(puzzle.grid.slots[0]), puzzle.title) == ("Ş.İ", "Mini bulmaca")


def test_another_process_sees_the_same_letters(run, spawn):
    words = "पानी रानी नीला नीति"
    run("all", "hi", "../#.", words, "--checkpoint", "a.db", "--limit", 1)
    Path("list").write_text("काला\n", encoding="utf-8")
    options = ["--language", "hi", "-w", "list", "--checkpoint", "a.db", "--stored-words"]
    rest, _ = spawn("all", "grid.txt", *options).communicate()
    everything = run("all", "hi", "../#.", words).out
    assert {one.strip() for one in rest.split("\n\n")} == {
        one.strip() for one in everything.split("\n\n")
    }
    batch = spawn("batch", "grid.txt", *options[:4], "-j", 2, "--json").communicate()[0]
    assert "\\u0928\\u0940" in batch


def kana_words(seed, count):
    chance = random.Random(seed)
    pairs = (chance.choices(KANA, k=2) for _ in range(count))
    return {"".join(pair): chance.randint(1, 99) for pair in pairs}


def squares(words):
    """Every fill of an open 2x2, by its rows."""
    return {
        (top, bottom)
        for top, bottom in product(words, repeat=2)
        if len(entries := {top, bottom, top[0] + bottom[0], top[1] + bottom[1]}) == 4
        and entries <= words.keys()
    }


@pytest.mark.parametrize("seed", range(0, 12, 2))
def test_with_many_letters_every_claim_is_true(seed):
    words = kana_words(seed, 90 + 20 * seed)
    lexicon, grid, truth = (
        Lexicon.from_words(words, language="ja"),
        parse_grid("..\n.."),
        squares(words),
    )
    assert len(lexicon.alphabet) > 64 or seed < 2
    totals = [sum(words[w] for w in (a, b, a[0] + b[0], a[1] + b[1])) for a, b in truth]
    result = fill(grid, lexicon, settings=Settings(best=True))
    assert bool(result.fill) == bool(truth)
    assert result.bound is None or result.bound >= max(totals)
    assert not result.optimal or result.fill.score.total == max(totals)
    found = suggest(grid, lexicon, slot="1A", limit=5)
    assert all((one.word in dict(truth)) for one in found.words if one.fill)
    best = sorted({words[top] for top, _ in truth}, reverse=True)
    assert not best or found.words[0].score >= best[0]
    try:
        listed = {(f.entries[0].word, f.entries[1].word) for f in all_fills(grid, lexicon)}
    except InputError as error:
        assert "would miss some fills" in str(error)
    else:
        assert listed == truth


def test_only_a_search_of_all_the_letters_proves_anything():
    lexicon = Lexicon.from_words(EVERY_KANA, language="ja")
    result = fill(parse_grid(".."), lexicon, settings=Settings(best=True))
    assert (result.status, result.optimal, result.bound) == (Status.FILLED, False, None)
    assert "71 letters" in result.warnings[0]
    assert suggest(parse_grid(".."), lexicon).slots[0].count == 71
    with pytest.raises(InputError, match="would miss some fills"):
        next(all_fills(parse_grid(".."), lexicon))
    # Each letter starts one word, so the two entries would have to be the same.
    corner = parse_grid("..\n.#")
    assert fill(corner, lexicon).status is Status.UNFILLABLE  # proved over all the letters
    assert set(explain(corner, lexicon).conflict.slots) == {"1A", "1D"}
    # Only a search of some letters knows this rule, so its failure proves nothing.
    rules = Rules(max_shared_substring=1)
    tight = Lexicon.from_words([f"アイ{one}" for one in KANA], language="ja")
    assert fill(parse_grid("...#..."), tight, rules).status is Status.TIMEOUT
    found = suggest(corner, lexicon, slot="1A")
    assert (found.status, found.dead_ends) == ("unfillable", 71)  # each word is proved by itself


def test_rare_letters_are_kept_where_they_are_needed():
    common = [one + other for one, other in product(KANA[:66], KANA[:66:3])]
    lexicon = Lexicon.from_words([*common, "ポペプ", "パピア"], language="ja")
    result = fill(parse_grid("..#...#ポ..#.."), lexicon, Rules(prefer=("ペペ",), require=("ボボ",)))
    assert {entry.word for entry in result.fill.entries} == {"ポペプ", "パピア", "ペペ", "ボボ"}


def test_given_entries_may_have_any_number_of_letters():
    lexicon = Lexicon.from_words(dict.fromkeys(EVERY_KANA, 7), language="ja")
    rows = [row for word in EVERY_KANA[:70:2] for row in (word, "##")]
    result = fill(parse_grid("\n".join([*rows, "イ."])), lexicon)
    assert {entry.score for entry in result.fill.entries} == {7}
