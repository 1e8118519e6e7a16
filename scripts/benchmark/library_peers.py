"""Drivers for the peers that are Python libraries. Each times only the scan, with the text in memory."""

import math
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from . import data

Hit = tuple[str, int, int, str, str]
PSEUDOCOUNT = 0.1


class Clock:
    def __init__(self) -> None:
        self.seconds = 0.0

    def __enter__(self) -> None:
        self.seconds -= time.perf_counter()

    def __exit__(self, *_: object) -> None:
        self.seconds += time.perf_counter()


def sassy_hits(clock: Clock, genome: Path, tags: str, edits: str, mode: str) -> Iterator[Hit]:
    import sassy

    names, patterns = zip(*((name, tag.encode()) for name, tag in data.read_fasta(Path(tags))), strict=True)
    searcher = sassy.Searcher("iupac" if mode == "batch_patterns" else "dna", rc=True)
    for record, residues in data.read_fasta(genome):
        # Sassy lets N match anything, so it gets the stretches between them.
        offset = 0
        for stretch in residues.upper().translate(str.maketrans("RYKMSWBDHV", "N" * 10)).split("N"):
            if len(stretch) > 100:
                text = stretch.encode()
                with clock:
                    matches = searcher.search_many(list(patterns), [text], int(edits), 1, mode)
                yield from (
                    (record, offset + m.text_start, offset + m.text_end, names[m.pattern_idx], m.strand)
                    for m in matches
                )
            offset += len(stretch) + 1


def read_transfac(path: Path) -> Iterator[tuple[str, list[list[float]]]]:
    """Each matrix as log2 odds, a row a base."""
    for entry in path.read_text().split("//\n"):
        counts = [[float(count) for count in line.split()[1:5]] for line in entry.splitlines() if line[:1].isdigit()]
        if counts:
            odds = [
                [math.log2((4 * count + PSEUDOCOUNT) / (sum(row) + PSEUDOCOUNT)) for count in row] for row in counts
            ]
            yield entry.split()[1], [list(row) for row in zip(*odds, strict=True)]


def both_strands(path: Path) -> list[tuple[str, str, list[list[float]]]]:
    return [
        oriented
        for name, odds in read_transfac(path)
        for oriented in ((name, "+", odds), (name, "-", [row[::-1] for row in odds[::-1]]))
    ]


def least_scores(path: str) -> dict[str, float]:
    """The lowest score that seqrake reported for each matrix, so that all tools look for the same hits."""
    return {name: float(score) for name, score in (line.split() for line in Path(path).read_text().splitlines())}


def moods_hits(clock: Clock, genome: Path, matrices: str, thresholds: str) -> Iterator[Hit]:
    import MOODS.scan

    least = least_scores(thresholds)
    oriented = [matrix for matrix in both_strands(Path(matrices)) if matrix[0] in least]
    scanner = MOODS.scan.Scanner(7)
    scanner.set_motifs([odds for _, _, odds in oriented], [0.25] * 4, [least[name] for name, _, _ in oriented])
    for record, residues in data.read_fasta(genome):
        with clock:
            results = scanner.scan(residues)
        for (name, strand, odds), matches in zip(oriented, results, strict=True):
            yield from ((record, match.pos, match.pos + len(odds[0]), name, strand) for match in matches)


def lightmotif_hits(clock: Clock, genome: Path, matrices: str, thresholds: str) -> Iterator[Hit]:
    import lightmotif

    least = least_scores(thresholds)
    for record, residues in data.read_fasta(genome):
        striped = lightmotif.stripe(residues.upper().translate(str.maketrans("RYKMSWBDHV", "N" * 10)))
        for name, strand, odds in both_strands(Path(matrices)):
            if name in least:
                matrix = lightmotif.ScoringMatrix(
                    {**dict(zip("ACGT", odds, strict=True)), "N": [-math.inf] * len(odds[0])}
                )
                with clock:
                    hits = list(lightmotif.scan(matrix, striped, threshold=least[name]))
                yield from ((record, hit.position, hit.position + len(odds[0]), name, strand) for hit in hits)


def main(peer: str, genome: str, *arguments: str) -> None:
    drivers: dict[str, Any] = {"sassy": sassy_hits, "moods": moods_hits, "lightmotif": lightmotif_hits}
    clock = Clock()
    sys.stdout.writelines("\t".join(map(str, hit)) + "\n" for hit in drivers[peer](clock, Path(genome), *arguments))
    print(clock.seconds, file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
