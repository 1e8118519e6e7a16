"""Times commands, and compares their hits."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import data

Words = Sequence[str | Path | int]
SECONDS_PER_ROW = 10
MOST_ROUNDS = 9


@dataclass
class Command:
    words: Words
    # Reads its output, and prints one line a hit: sequence, start from 0, end, pattern, strand.
    as_hits: str = "cat"
    # For a library, whose driver times the scan alone and prints the seconds last on standard error.
    times_itself: bool = False


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: Path


def seqrake(*words: str | Path | int, threads: int = 1) -> Command:
    return Command([data.ROOT / "build/seqrake", *words, "-q", "-j", threads], "cut -f 1-4,6")


def python_peer(*words: str | Path | int) -> Command:
    return Command([sys.executable, "-m", "benchmark.library_peers", *words], times_itself=True)


def run_once(command: Command, output: Path) -> Timing:
    usage = output.with_suffix(".usage")
    output.unlink(missing_ok=True)
    with output.open("wb") as out:
        words = ["/usr/bin/time", "-f", "%M", "-o", str(usage), *map(str, command.words)]
        start = time.perf_counter()
        done = subprocess.run(words, stdout=out, stderr=subprocess.PIPE, text=True, check=False)
        seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise RuntimeError(f"{words[5:]} failed: {done.stderr}")
    kilobytes = float(usage.read_text())
    return Timing(float(done.stderr.split()[-1]) if command.times_itself else seconds, kilobytes / 1e3, output)


def in_turn(*commands: Command, seconds_each: float = SECONDS_PER_ROW) -> list[Timing]:
    """Medians. Each command is repeated until it has had its seconds, so a slow peer runs once."""
    for word in {word for command in commands for word in command.words if isinstance(word, Path) and word.is_file()}:
        subprocess.run(["cat", word], stdout=subprocess.DEVNULL, check=True)  # warms the cache
    runs: list[list[Timing]] = [[] for _ in commands]
    spent = [0.0] * len(commands)
    for _ in range(MOST_ROUNDS):
        for number, command in enumerate(commands):
            if spent[number] < seconds_each:
                spent[number] -= time.perf_counter()
                runs[number].append(run_once(command, data.CACHE / f"output-{number}.txt"))
                spent[number] += time.perf_counter()
    return [
        Timing(
            statistics.median(run.seconds for run in timings),
            max(run.megabytes for run in timings),
            timings[0].output,
        )
        for timings in runs
    ]


@dataclass
class Overlap:
    both: int
    only_ours: int
    only_theirs: int


def compare_hits(ours: Command, our_output: Path, theirs: Command, their_output: Path) -> Overlap:
    script = f"""set -o pipefail
        comm <(< "$1" {ours.as_hits} | sort -S 2G) <(< "$2" {theirs.as_hits} | sort -S 2G) |
        awk '/^\\t\\t/ {{b++; next}} /^\\t/ {{t++; next}} {{o++}} END {{print b+0, o+0, t+0}}'"""
    counts = subprocess.check_output(
        ["bash", "-c", script, "-", our_output, their_output], env={**os.environ, "LC_ALL": "C"}
    )
    return Overlap(*map(int, counts.split()))
