import random
from pathlib import Path

import pytest
from helpers import hits, mutate, read_fasta, reverse_complement, run, seqrake, shared, table


@pytest.mark.parametrize("mismatches", [0, 1])
def test_every_epcr_row_is_among_ours(genome, mismatches):
    generator = random.Random(1)
    (text,) = read_fasta(genome).values()
    lines = []
    for number, start in enumerate(generator.sample(range(len(text) - 500), 200)):
        product = text[start : start + generator.randint(80, 400)]
        primers = [mutate(product[:20], mismatches, generator), reverse_complement(product[-21:])]
        generator.shuffle(primers)
        lines.append(f"s{number}\t{primers[0]}\t{primers[1]}\t{len(product) + 5}\tnote {number}\n")
    Path("pairs.sts").write_text("".join(lines))
    theirs = set(run("e-PCR", "-t3", f"-n{mismatches}", "pairs.sts", genome).splitlines())
    assert len(theirs) > 100
    assert theirs <= set(seqrake("sts", "-f", "pairs.sts", "-m", mismatches, "--format", "epcr", genome).splitlines())


def test_ensembl_placements_are_found():
    found = hits("sts", "-f", shared("sts/chr6_markers.sts"), "-m", 1, "--margin", 100, shared("sts/chr6_region.fa"))
    expected = {
        (name, int(start) - 1, int(end))
        for name, start, end in table(shared("sts/chr6_ensembl_positions.tsv").read_text())
    }
    assert len(expected) == 26
    assert expected <= {(name, start, end) for _, start, end, name, _ in found}


@pytest.mark.parametrize(
    ("scheme", "positions", "mismatches"),
    [("SARS-CoV-2.v5.3.2.primer.bed", "SARS-CoV-2.v5.3.2.primer.bed", 1), ("nCoV-2019.tsv", "nCoV-2019.primer.bed", 0)],
)
def test_artic_amplicons_land_on_the_schemes_coordinates(scheme, positions, mismatches):
    primers = table(shared(f"primers/{positions}").read_text())
    expected = {
        (left[3].split("_LEFT")[0], int(left[1]), int(right[2]))
        for left in primers
        for right in primers
        if "_LEFT" in left[3] and left[3].split("_LEFT")[0] == right[3].split("_RIGHT")[0]
    }
    found = hits(
        "sts", "-f", shared(f"primers/{scheme}"), "-m", mismatches, shared("primers/nCoV-2019.reference.fasta")
    )
    assert {(name, start, end) for _, start, end, name, _ in found} == expected


def test_primersearch_file_on_an_embl_record():
    found = hits("sts", "-f", shared("sts/primersearch.txt"), shared("sts/sts.embl"))
    report = run("primersearch", shared("sts/sts.embl"), shared("sts/primersearch.txt"), 0, "-auto", "-stdout")
    sizes = sorted(int(line.split()[2]) for line in report.splitlines() if "Amplimer length" in line)
    assert sizes and sizes == sorted(end - start for _, start, end, _, _ in found)
    assert (
        len(table(seqrake("sts", "-f", shared("sts/ncbi33_markers.sts"), "--format", "counts", shared("sts/sts.embl"))))
        == 101
    )
