from collections import defaultdict

import pytest
import sassy
from helpers import draw_tags, hits, read_fasta, run, seqrake, table, write_fasta


@pytest.mark.parametrize("mismatches", [0, 2])
def test_seqkit_and_bowtie_agree(genome, mismatches):
    write_fasta("tags.fa", draw_tags(genome, 60, 16, mismatches))
    ours = sorted(hits("find", "-f", "tags.fa", "-m", mismatches, genome))
    assert len(ours) >= 60
    located = table(run("seqkit", "locate", "-i", "--bed", "-m", mismatches, "-f", "tags.fa", genome))
    assert ours == sorted((row[0], int(row[1]), int(row[2]), row[3], row[5]) for row in located)
    run("bowtie-build", "-q", genome, "index")
    aligned = table(run("bowtie", "-v", mismatches, "-a", "-f", "-x", "index", "tags.fa"))
    assert ours == sorted((row[2], int(row[3]), int(row[3]) + 16, row[0], row[1]) for row in aligned)


@pytest.mark.parametrize(("pattern", "mismatches"), [("GTYRAC", 0), ("GCCNNNNNGGC", 1), ("TGWCAGNCYGAARMT", 3)])
def test_fuzznuc_agrees(genome, pattern, mismatches):
    options = f"-complement -auto -stdout -rformat excel -pmismatch {mismatches} -pattern {pattern}".split()
    theirs = sorted((int(row[1]) - 1, int(row[2]), row[4]) for row in table(run("fuzznuc", genome, *options))[1:])
    assert theirs
    assert theirs == sorted(
        (start, end, strand) for _, start, end, _, strand in hits("find", "-p", pattern, "-m", mismatches, genome)
    )


def test_every_sassy_site_is_covered_with_no_more_edits(genome):
    tags = draw_tags(genome, 30, 18, 1)
    rows = defaultdict(list)
    for row in table(seqrake("find", "-f", write_fasta("tags.fa", tags), "-e", 3, "--format", "tsv", genome))[1:]:
        rows[row[3], row[4]].append((int(row[1]) - 1, int(row[2]), int(row[5])))
    (text,) = read_fasta(genome).values()
    searcher = sassy.Searcher("dna", rc=True)
    matches = [(name, match) for name, tag in tags.items() for match in searcher.search(tag.encode(), text.encode(), 3)]
    assert len(matches) > 30
    for name, match in matches:
        near = rows[name, match.strand]
        assert any(
            start < match.text_end and match.text_start < end and edits <= match.cost for start, end, edits in near
        )
