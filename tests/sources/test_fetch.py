"""Gathering public files, from a folder and from a server of our own on loopback."""

import gc
import hashlib
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from salmonrun.papers.catalogue import PAPERS
from salmonrun.sources import fetch
from salmonrun.sources.catalogue import Source, catalogue, verified
from salmonrun.tables.errors import InputError

# pooch leaves the socket of a refused request to the garbage collector.
pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning")

CONTENT = b"year,flow\n" * 1000


@pytest.fixture
def answers():
    """What the server does for each request in turn. It then behaves."""
    return []


@pytest.fixture
def source(answers, tmp_path, monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            answer = answers.pop(0) if answers else "whole"
            if answer == "silent":
                threading.Event().wait(0.6)
                return
            self.send_response(503 if answer == "busy" else 200)
            self.send_header("Content-Length", str(len(CONTENT)))
            self.end_headers()
            self.wfile.write({"cut": CONTENT[:99], "altered": CONTENT.upper()}.get(answer, CONTENT))

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(fetch.pooch, "os_cache", lambda _: tmp_path / "cache")
    monkeypatch.setattr(fetch, "TIMEOUT", 0.3)
    monkeypatch.setattr(time, "sleep", lambda _: None)  # between tries
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        url = f"http://127.0.0.1:{server.server_port}/flow.csv"
        yield Source("flow.csv", url, hashlib.sha256(CONTENT).hexdigest(), len(CONTENT), "", "")
        server.shutdown()
    gc.collect()


@pytest.mark.parametrize("fault", ["busy", "cut", "altered", "silent"])
def test_a_download_is_tried_again(source, answers, tmp_path, fault, capsys):
    answers += [fault, fault]
    fetch.gather([source], "download", tmp_path / "out")
    assert (tmp_path / "out/flow.csv").read_bytes() == CONTENT
    assert not answers
    assert "flow.csv:" in capsys.readouterr().err  # the progress bar


@pytest.mark.parametrize("fault", ["busy", "cut", "altered"])
def test_a_download_that_keeps_failing_is_named_and_leaves_nothing(
    source, answers, tmp_path, fault
):
    answers += [fault] * 9
    with pytest.raises(InputError, match=r"flow\.csv could not be fetched .* in 4 tries"):
        fetch.gather([source], "download", tmp_path / "out")
    assert len(answers) == 9 - 4
    assert [path.name for path in tmp_path.rglob("*")] == ["cache"]


def test_a_cache_that_cannot_be_written_is_not_said_to_be_tried_again(source, tmp_path):
    (tmp_path / "cache").write_text("a file, where the folder belongs")
    with pytest.raises(InputError, match="could not be fetched") as error:
        fetch.gather([source], "download", tmp_path / "out")
    assert "tries" not in str(error.value)


def test_the_cache_spares_a_second_download_unless_it_went_bad(source, answers, tmp_path):
    fetch.gather([source], "download", tmp_path / "out")
    answers += ["whole"]
    fetch.gather([source], "download", tmp_path / "out")
    assert answers == ["whole"]
    (tmp_path / "cache/flow.csv").write_bytes(CONTENT.upper())
    fetch.gather([source], "download", tmp_path / "out")
    assert not answers
    assert (tmp_path / "out/flow.csv").read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "is missing"), (CONTENT[:5], "is cut off"), (CONTENT.upper(), "is altered")],
    ids=["missing", "cut", "altered"],
)
def test_a_bad_local_file_is_named_and_not_copied(source, tmp_path, content, message):
    if content:
        (tmp_path / "flow.csv").write_bytes(content)
    with pytest.raises(InputError, match=f"flow.csv {message}"):
        fetch.gather([source], str(tmp_path), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_reader_never_gets_an_altered_file(tmp_path):
    (tmp_path / "race_rocks_sst.csv").write_bytes(b"0" * catalogue()["race_rocks_sst.csv"].size)
    with pytest.raises(InputError, match="is altered"):
        verified(tmp_path, "race_rocks_sst.csv")


def test_every_file_that_a_paper_needs_is_pinned_to_a_commit():
    names = [name for paper in PAPERS.values() for name in paper.public_files]
    assert names
    for name in names:
        assert any(len(part) == 40 for part in catalogue()[name].url.split("/")), name
