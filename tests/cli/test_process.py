"""lmspec as a process: terminals, code pages and pipes."""

import io
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from lmspec.cli import console
from tests.cli.test_commands import FAILING
from tests.support import ROOT, SPECS

COMMAND = [sys.executable, "-m", "lmspec", "check"]
posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX devices")


def run(*arguments, env=None, **options):
    options.setdefault("stdout", subprocess.PIPE)
    environment = os.environ | {"LMSPEC_DEBUG": "", "TERM": "xterm"} | (env or {})
    return subprocess.run(
        [*COMMAND, *arguments], cwd=ROOT, env=environment, stderr=subprocess.PIPE, **options
    )


@pytest.mark.parametrize("code_page", ["cp1252", "cp437", "ascii"])
def test_text_survives_a_windows_code_page(tmp_path, code_page):
    (tmp_path / "a.yaml").write_text(FAILING.replace("  x:\n", "  軸:\n", 1), encoding="utf-8")
    done = run(tmp_path, *SPECS, env={"PYTHONIOENCODING": code_page})
    assert (done.returncode, done.stderr) == (1, b"")
    assert "axis \\u8ef8: life is 400 000 km" in done.stdout.decode(code_page)
    assert b"\x1b" not in done.stdout


@posix
@pytest.mark.parametrize(("env", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(env, coloured):
    ours, theirs = os.openpty()
    run("lmspec/cli/starter.yaml", env=env, stdout=theirs)
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while piece := os.read(ours, 4096):
            shown += piece
    os.close(ours)
    assert b"passed" in shown and (b"\x1b[" in shown) == coloured


def test_a_closed_pipe_keeps_the_verdict(tmp_path):
    (tmp_path / "a.yaml").write_text(FAILING, encoding="utf-8")
    reader, writer = os.pipe()
    os.close(reader)
    done = run(tmp_path, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_on_standard_output():
    with Path("/dev/full").open("wb") as full:
        done = run("lmspec/cli/starter.yaml", "--format", "json", stdout=full)
    assert (
        done.returncode == 2 and b"No space left" in done.stderr and b"Traceback" not in done.stderr
    )


def test_progress_shows_on_a_terminal_only_and_is_wiped(monkeypatch):
    stream = io.StringIO()
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(console, "_QUIET_SECONDS", 0)
    assert console.progress("checking") is None
    monkeypatch.setattr(stream, "isatty", lambda: True)
    update = console.progress("checking")
    update(1, 2)
    update(2, 2)
    assert stream.getvalue() == "\rchecking 1 of 2\r" + " " * 15 + "\r"


def test_a_long_report_counts_its_checking_and_its_drawing(cli, here, monkeypatch):
    monkeypatch.setattr(console, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    said = cli("report", *SPECS[:2], "--output", "r.html").err
    assert "\rchecking 1 of 2" in said and "\rdrawing 1 of 2" in said
