"""What teachers and constructors paste: each form is read right, or refused by its line."""

import pytest
from workbooks import xlsx

from crossfill import InputError, Puzzle, parse_grid, write_puzzle
from crossfill.formats.typed import TypedReader

ROWS = [
    ("planet", "a big world"),
    ("black hole", "It swallows light, and more"),
    ("comet", "icy body with a tail"),
    ("orbit", "the path round a star"),
]
CLUES = {word.upper().replace(" ", ""): clue for word, clue in ROWS}
BARE = dict.fromkeys(CLUES, "")
WORDS = "planet\nblack hole\ncomet\norbit\n"


def table(line):
    return "".join(
        line.format(n=n, w=w, W=w.upper(), T=w.title(), c=c, C=c[0].upper() + c[1:]) + "\n"
        for n, (w, c) in enumerate(ROWS, 1)
    )


@pytest.fixture
def theme(write):
    def theme(text, name="theme.txt"):
        return {one.word: one.clue for one in TypedReader().theme(write(name, text))}

    return theme


@pytest.fixture
def words(write):
    return lambda text, name="words.txt": " ".join(TypedReader().words(write(name, text)))


@pytest.mark.parametrize(
    "line",
    [
        *(f"{{w}}{mark}{{c}}" for mark in ("- ", " -", " - ", " – ", "—", " -- ", ": ", " : ")),
        *(f"{{w}}{mark}{{c}}" for mark in (" = ", " -> ", "\t", "\t\t", " | ", ";", "; ", ", ")),
        *("{w:14}{c}", "{w:14}- {c}", "{w} ...... {c}", '{w},"{c}"', "{w},{c}", "{W} {c}"),
        *("• {w}: {c}", "- {w} - {c}", "* **{w}**: {c}", "**{w}:** {c}", "\uf0b7\t{w} – {c}"),
        *("{n}. {w}: {c}", "({n}) {w}- {c}", "{n} {w}: {c}", "{n}A. {W} - {c}", "{n}\t{w}\t{c}"),
        *("{w} (n.): {c}", "{w} (6) - {c}", "{w} [plan-it] (noun) {c}", "{w} ({c})"),
        *('{n},Across,{w},"{c}"', "| {w} | {c} |", "{w};50;{c}", "{c}\t{W}", "{c} - {W}"),
        *(",{w},{c},,", "{w}: {c}\n", "{w}: {c}\r", "{w}\xa0–\xa0{c}", "{w}\t{c}\teasy"),
    ],
)
def test_a_word_and_its_clue(theme, line):
    text = table(line).replace("(noun) ", "(noun): ")
    assert list(theme(text).items()) == list(CLUES.items())


@pytest.mark.parametrize(
    ("above", "line"),
    [
        ("#,Direction,Answer,Clue", '{n},Down,{w},"{c}"'),
        ("#,Clue,Answer", '{n},"{c}",{w}'),
        ("Vocabulary Word,Meaning", "{w},{c}"),
        ("Space\n\nTerm\tDefinition\tExample", "{w}\t{c}\tnone"),
        ("Thing;Clue", "{w};{c}"),
        ("| Word | Clue |\n|:--|---|", "| **{w}** | {c} |"),
        ("Word          Definition", "{w:14}{c}"),
        ("Word - Definition", "{w} - {c}"),
        ("Space Vocabulary:", "{w}: {c}"),
        ("Space Vocabulary", "{w}: {c}"),
        ("Outer Space\n", "{T}: {c}"),
        ("Week 3: Space", "{w}: {c}"),
        ("Name: ______\n## Space\nAcross", "{n}. {w} - {c}"),
    ],
)
def test_headers_are_honoured_and_headings_skipped(theme, above, line):
    text = f"{above}\n{table(line)}"
    if above.startswith("Outer"):  # written just as the entries are
        with pytest.raises(InputError, match="line 1 'Outer Space' may be a title or an entry"):
            theme(text)
    else:
        assert theme(text) == CLUES


@pytest.mark.parametrize(
    "text",
    [
        *map(table, ("{w}", "{w} (6)", "{T} (4,5)", "{n}. {T}", "- {w}", "{W};50", "{w},60")),
        *map(table, ("{w} 55", "{w}\t50", "{w},", "{w}:", '"{w}"')),
        *(f"{above}\n{WORDS}" for above in ("Word", "Space Words", "Space:", "Outer Space\n")),
        "Across\nplanet\nblack hole\nDown\ncomet\norbit",
        "planet, black hole, comet, orbit",
        "planet; black hole; comet; orbit",
        "planet, black hole, comet,\norbit",
        "word,score\n" + table("{w},1500"),
    ],
)
def test_words_without_clues(theme, text):
    assert list(theme(text).items()) == list(BARE.items())


@pytest.mark.parametrize(
    ("text", "read"),
    [
        (
            "eleven: 5 + 6\ntriangle: 3 sided shape",
            {"ELEVEN": "5 + 6", "TRIANGLE": "3 sided shape"},
        ),
        ("hastings: 1066", {"HASTINGS": "1066"}),
        ("dozen: 12\nscore - 20", {"DOZEN": "12", "SCORE": "20"}),
        ("word,clue\nhastings,1066\ndozen,12", {"HASTINGS": "1066", "DOZEN": "12"}),
        ("hastings,1066\nagincourt,1415", {"HASTINGS": "1066", "AGINCOURT": "1415"}),
        ("dozen,12\nmars,red planet", {"DOZEN": "12", "MARS": "red planet"}),
        ("sun\nplanet- a world\nmoon", {"SUN": "", "PLANET": "a world", "MOON": ""}),
        ("sun\nplanet-a world\nmoon", {"SUN": "", "PLANET": "a world", "MOON": ""}),
        ("sun\nplanet   big world\nmoon", {"SUN": "", "PLANET": "big world", "MOON": ""}),
        ("sun A hot star\nred giant An old star", {"SUN": "A hot star", "REDGIANT": "An old star"}),
        ("Who knew?\nx-ray\nSt. Louis", {"WHOKNEW": "", "XRAY": "", "STLOUIS": ""}),
        (
            "piece of cake: easy\nunder the weather: ill",
            {"PIECEOFCAKE": "easy", "UNDERTHEWEATHER": "ill"},
        ),
        ('"red\ngiant",old star\nsun,our star', {"REDGIANT": "old star", "SUN": "our star"}),
        ("word,clue", {}),
        ("up\ndown\nleft", {"UP": "", "DOWN": "", "LEFT": ""}),
        ("sun\nMission: Impossible\nmoon", {"SUN": "", "MISSIONIMPOSSIBLE": "", "MOON": ""}),
        ("Hello, Dolly: a show\nCats: another", {"HELLODOLLY": "a show", "CATS": "another"}),
        ("once in a blue moon\nspill the beans", {"ONCEINABLUEMOON": "", "SPILLTHEBEANS": ""}),
        (
            "sun - our star: hot\nmars: red\nio: moon",
            {"SUN": "our star: hot", "MARS": "red", "IO": "moon"},
        ),
        ('quote: "To be"\nblank: ___ and _x_', {"QUOTE": '"To be"', "BLANK": "___ and x"}),
    ],
)
def test_numbers_and_punctuation_stay_where_they_belong(theme, text, read):
    assert theme(text) == read


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("planet A big world", 1),
        ("sun\nplanet A big world\nmoon", 2),
        ("planet a big world\ncomet an icy body", 1),
        ("sun: our star\nplanet a large round world\nmoon: it has phases", 2),
        ("sun: our own\n   hot star\nmoon: it has phases", 2),
        ("sun\ncat, dog\nmoon", 2),
        ("Sun\nMars: Red Planet\nMoon", 2),
        ("cat,dog,cow\npig,hen,ant", 1),
        ("piece of cake,easy\nunder the weather,ill", 1),
        ("sun\nR2-D2\nmoon", 2),
        ("sun: star\nplanet:\nmoon: rock\nio: moon", 2),
        ("word,clue\nsun,star\n,no word", 3),
    ],
)
def test_a_theme_line_that_could_mean_two_things_is_refused(theme, text, line):
    with pytest.raises(InputError, match=f"^theme.txt: line {line} '"):
        theme(text)


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("planet: a world, comet: icy body", {"PLANET": "a world", "COMET": "icy body"}),
        ("planet: big, round; comet - icy", {"PLANET": "big, round", "COMET": "icy"}),
        ("Mars: Red Planet, Io: Moon", {"MARS": "Red Planet", "IO": "Moon"}),
        ("sun; red giant;moon", {"SUN": "", "REDGIANT": "", "MOON": ""}),
        ("Mission: Impossible,Who knew?", {"MISSIONIMPOSSIBLE": "", "WHOKNEW": ""}),
        ("give Peace a chance,word,down", {"GIVEPEACEACHANCE": "", "WORD": "", "DOWN": ""}),
        ("sun (3), red giant (3,5)", {"SUN": "", "REDGIANT": ""}),
    ],
)
def test_a_theme_on_the_command_line(text, read):
    assert {one.word: one.clue for one in TypedReader().inline_theme(text)} == read


def test_a_comma_that_may_be_in_a_clue_is_refused():
    with pytest.raises(InputError, match="part the entries with ;"):
        TypedReader().inline_theme("planet: big, round, comet: icy")


@pytest.mark.parametrize(
    "text",
    [
        *("cat, dog, cow", "cat,dog\ncow", "cat; dog; cow;", "cat\tdog\ncow", "cat, dog, and cow"),
        *("cat - overused\ndog\ncow", "cat: dull\ndog (too easy)\ncow  # again", "cat   dog   cow"),
        *("• cat\n• dog\n• cow", "1. cat\n2. dog\n3. cow", "Banned:\ncat\ndog\n\nAlso:\ncow"),
        *("CAT;50\nDOG;0\nCOW", "cat,50,A pet\ndog,5\ncow,1", "50;cat\n60;dog\n70;cow"),
        *("cat 50\ndog 60\ncow 70", "1,cat,900\n2,dog,800\n3,cow,700", "CAT;50\ndog, cow"),
        *("Word,Reason\ncat,dull\ndog,dull\ncow,dull", "clue,word\nPet,cat\nPal,dog\nMooer,cow"),
        *(
            "CAT,Purring pet\nDOG,Barker\nCOW,Mooer",
            "cat\ta pet\ndog\ta pal\ncow\tit says moo a lot",
        ),
        *("3\ncat\ndog\ncow", "cat\nMP3\ndog\ncow", "3\ncat/SM\ndog/M\ncow/S\n"),
    ],
)
def test_every_word_to_ban_is_read(words, text):
    assert words(text) == "CAT DOG COW"


def test_phrases_to_ban_stay_whole(words):
    text = 'ice cream\nHello, Dolly\n"red, white"\nEat, Pray, Love;50\nsun\nmoon\nwho knew?'
    assert words(text) == "ICECREAM HELLODOLLY REDWHITE EATPRAYLOVE SUN MOON WHOKNEW"


@pytest.mark.parametrize(
    "text",
    [
        *("Animals: cat, dog, cow", "cat dog cow", "cat - dull, dog - duller", "etui, a dull word"),
        *("Oreo, Etui\nAloe\nEpee", "cat,purring pet\ndog,loyal friend"),
    ],
)
def test_a_line_of_words_that_could_mean_two_things_is_refused(words, text):
    with pytest.raises(InputError, match=r"^words\.txt: line 1 '"):
        words(text)


@pytest.mark.parametrize("text", ["", "\n \n", "# nothing yet\n"])
def test_a_list_may_be_empty(words, text):
    assert words(text) == ""


@pytest.mark.parametrize("name", ["p.txt", "p.puz", "p.ipuz", "p.jpz", "p.xd", "p.exolve"])
def test_a_puzzle_gives_its_entries(write, name):
    write_puzzle(Puzzle(parse_grid("CAT\nO#E\nWO.")), name)
    assert TypedReader().words(name) == ["CAT", "COW"]


def test_a_workbook(theme, words):
    rows = [["Space"], [], [None, "#", "Clue", "Answer"]]
    rows += [[None, n, clue, word] for n, (word, clue) in enumerate(ROWS, 1)]
    assert theme(xlsx(rows), "theme.xlsx") == CLUES
    assert words(xlsx([["cat", "dog"], ["cow"]]), "words.xlsx") == "CAT DOG COW"


def test_a_long_scored_list(words):
    assert words("Hello, Dolly;50\nCAT;60\n" * 11_000).split()[:2] == ["HELLODOLLY", "CAT"]
