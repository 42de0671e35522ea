"""`crossfill words get`, against a server on this machine. The real address is never requested."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from ssl import SSLCertVerificationError
from urllib.error import URLError

import pytest

from crossfill.formats.lists import saved

LIST = b"OWL;60\nYAK;50\nELK;40\n"
ANSWERS = {  # by path: the status, the body, and the length that is promised
    "/list": (200, LIST, len(LIST)),
    "/unsized": (200, LIST + b"AUK;70\n", None),
    "/cut": (200, LIST, 999),
    "/short": (200, b"OWL;60\n", None),
    "/page": (200, b"<html>\n<p>Sign in to this network</p>\n</html>\n", None),
    "/huge": (200, b"", 1 << 40),
    "/gone": (404, b"", 0),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        status, body, length = ANSWERS[self.path]
        self.send_response(status)
        if length is not None:
            self.send_header("Content-Length", length)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    """The address of a server that stands in for the list's own."""
    monkeypatch.setenv("CROSSFILL_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        address = f"http://127.0.0.1:{server.server_port}"
        small = saved.PUBLIC_LISTS["collaborative"]._replace(
            address=f"{address}/list", least_entries=3
        )
        monkeypatch.setitem(saved.PUBLIC_LISTS, "collaborative", small)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield address
        server.shutdown()


def test_a_list_is_fetched_and_then_named(cli, server, monkeypatch):
    missing = cli("words", "match", "???", "-w", "@collaborative")
    assert (missing.status, "crossfill words get collaborative" in missing.err) == (2, True)
    got = cli("words", "get", "collaborative")
    assert got.status == 0
    assert "3 entries" in got.out
    assert "MIT License" in got.out
    assert cli("words", "match", "???", "-w", "@collaborative").out == LIST.decode()
    assert cli("words", "get", "collaborative", "--from", f"{server}/unsized").status == 0
    monkeypatch.setenv("CROSSFILL_WORDS", "@collaborative")
    assert cli("fill", "-", stdin="...").out == "AUK\n"


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("/cut", "broke off"),
        ("/short", "not the whole list"),
        ("/page", "not a list"),
        ("/huge", "over the limit"),
        ("/gone", "answered 404"),
    ],
)
def test_a_failed_download_leaves_the_old_copy(cli, server, path, message):
    cli("words", "get", "collaborative")
    failed = cli("words", "get", "collaborative", "--from", server + path)
    assert (failed.status, message in failed.err) == (2, True)
    assert [file.read_bytes() for file in Path(saved.saved_folder()).iterdir()] == [LIST]


def test_a_mirror_must_be_a_web_address(cli, server, write):
    failed = cli("words", "get", "collaborative", "--from", write("mine.dict", LIST))
    assert "not an http or https address" in failed.err


def test_a_file_with_such_a_name_is_still_read(cli, server, write):
    assert cli("words", "match", "???", "-w", write("@collaborative", "GNU")).out == "GNU;50\n"
    assert "no file or saved list '@other'" in cli("words", "info", "@other").err


def test_a_download_of_no_stated_length_that_breaks_off_leaves_the_old_copy(
    cli, server, monkeypatch
):
    whole = LIST + b"YAK;50\nZEBU;50\n"
    for path, body in (("/all", whole), ("/at-a-line", whole[:-8]), ("/in-a-line", whole[:-2])):
        monkeypatch.setitem(ANSWERS, path, (200, body, None))
        ran = cli("words", "get", "collaborative", "--from", server + path)
        assert (ran.status, "broken off" in ran.err) == ((0, False) if body == whole else (2, True))
    assert Path(saved.saved_path("collaborative")).read_bytes() == whole


def test_a_missing_root_certificate_gets_a_hint(cli, server, monkeypatch):
    def refuse(*_, **__):
        raise URLError(SSLCertVerificationError(1, "[SSL: CERTIFICATE_VERIFY_FAILED] no issuer"))

    monkeypatch.setattr("urllib.request.urlopen", refuse)
    assert "Install Certificates.command" in cli("words", "get", "collaborative").err


def test_nediger_s_list_keeps_its_spaces(cli, server, monkeypatch):
    body = b"Ada's cat;99\nice-cream;51\nAUK;51\n"
    monkeypatch.setitem(ANSWERS, "/nediger%20list.txt", (200, body, len(body)))
    small = saved.PUBLIC_LISTS["nediger"]._replace(least_entries=3)
    monkeypatch.setitem(saved.PUBLIC_LISTS, "nediger", small)
    assert cli("words", "get", "nediger", "--from", f"{server}/nediger%20list.txt").status == 0
    assert cli("words", "match", "*C*", "-w", "@nediger").out == "ADASCAT;99\nICECREAM;51\n"
