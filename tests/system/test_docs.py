"""Runs the manual. A console block holds commands after "$ ", each followed by all that it prints."""

import os
import re
import sys
from pathlib import Path

import pytest
from helpers import PROGRAM, ROOT, attempt, run, seqrake

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = ("find", "prosite", "sts", "est", "pwm", "merge")
ENVIRONMENT = {**os.environ, "PATH": f"{PROGRAM.parent}:{Path(sys.executable).parent}:{os.environ['PATH']}"}


def examples(page):
    blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), re.S | re.M)
    return [example.partition("\n")[::2] for block in blocks for example in re.split(r"^\$ ", block, flags=re.M)[1:]]


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page):
    Path("scripts").symlink_to(ROOT / "scripts")
    for command, shown in examples(page):
        done = attempt("bash", "-c", f"exec 2>&1; {command}", env=ENVIRONMENT)
        assert done.stdout == shown, command
        assert done.returncode == 0 or shown.startswith("seqrake: "), command


def test_the_readmes_first_command():
    command = re.search(r"^scripts/run [^#\n]*", (ROOT / "README.md").read_text(), re.M)[0]
    starts = [int(line.split("\t")[1]) + 1 for line in run("bash", "-c", command, cwd=ROOT).splitlines()]
    assert starts[::2] == [21226, 26104, 31747, 39168, 44972]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_examples_run_and_options_are_documented(command):
    options, _, shown = seqrake(command, "--help").partition("Examples:\n")
    assert "seqrake" in shown
    run("bash", "-e", "-c", shown, env=ENVIRONMENT)
    manual = "".join(page.read_text() for page in PAGES)
    assert [option for option in re.findall(r"--[a-z-]+", options) if option not in manual] == []


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^):#]+)[#)]", page.read_text())]
    assert links and [link for page, link in links if not (page.parent / link).exists()] == []
