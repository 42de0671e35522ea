"""The playable page, solved in a real browser."""

import shutil

import pytest

from crossfill import Puzzle, parse_grid, write_puzzle

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Debian's chromium")
PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
HOSTILE = "</script><img src=x onerror=alert(1)>"
SQUARE = Puzzle(
    parse_grid("CAT\nO(RR)E\nWEN"), HOSTILE, clues={"1A": "Pet", "1D": HOSTILE}, circles={0}
)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def play(browser, tmp_path):
    contexts, faults = [], []

    def play(puzzle, device):
        write_puzzle(puzzle, path := tmp_path / "p.html", format="play")
        contexts.append(browser.new_context(offline=True, **device))
        page = contexts[-1].new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request))
        page.goto(path.as_uri())
        return page

    yield play
    for context in contexts:
        context.close()
    assert faults == []


def letters(page):
    return page.eval_on_selector_all("input", "all => all.map(one => one.value || '.').join('')")


def cell(page, index):
    return page.locator(f'[data-cell="{index}"]')


def test_solving_with_keys(play):
    page = play(SQUARE, DESKTOP)
    assert page.inner_text("h1") == HOSTILE and page.inner_text("#current") == "1 Across: Pet"
    page.keyboard.type("cxt")
    page.click("#check")
    assert page.locator('[aria-invalid="true"]').get_attribute("data-cell") == "1"
    for key in ("ArrowLeft", "a", "Tab", "o", "Escape", "r", "r", "Enter", "x", "Backspace", "e"):
        page.keyboard.press(key)
    page.reload()
    assert letters(page) == "CATORRE..." and not page.inner_text("#status")
    page.keyboard.press("Space")
    assert page.inner_text("#current") == f"1 Down: {HOSTILE}"
    assert cell(page, 3).get_attribute("aria-label") == f"1 Down: {HOSTILE}, 2/3"
    page.click('[data-slot="5A"]')
    page.click("#reveal")
    assert letters(page) == "CATORREWEN" and page.inner_text("#status") == "Solved!"
    page.once("dialog", lambda dialog: dialog.accept())
    page.click("#clear")
    assert letters(page) == "." * 9


def test_solving_on_a_phone_whose_keyboard_names_no_keys(play):
    page = play(SQUARE, PHONE)
    for first, word in ((0, "cát"), (3, "ore"), (6, "wen")):
        cell(page, first).tap()
        for letter in word:
            page.keyboard.insert_text(letter)
    assert letters(page) == "CATOREWEN" and page.inner_text("#status") == "Solved!"
    cell(page, 8).tap()
    assert "3 Down" in page.inner_text("#current")


def test_a_large_grid_fits_a_phone(play):
    page = play(Puzzle(parse_grid("\n".join(["A" * 21] * 21))), PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_right_to_left_grid_with_bars(play):
    page = play(Puzzle(parse_grid("שלמ|א\nאבגד", language="he"), language="he"), DESKTOP)
    assert cell(page, 0).bounding_box()["x"] > cell(page, 1).bounding_box()["x"]
    page.keyboard.type("שלם")
    assert letters(page).startswith("שלמ.") and page.locator(".bar-left").count() == 1
    page.keyboard.press("ArrowRight")
    assert page.evaluate("document.activeElement.dataset.cell") == "1"
