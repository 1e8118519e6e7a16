import random
import re
from pathlib import Path

import pytest
from Bio import SeqIO
from Bio.Data import CodonTable
from Bio.Seq import translate
from helpers import LAMBDA, hits, read_fasta, refusal, reverse_complement, run, seqrake, shared, table, write_fasta


@pytest.fixture
def proteins():
    """Real proteins, every third with some residues made X, B or Z."""
    generator = random.Random(1)
    records = {}
    for number, record in enumerate(SeqIO.parse(shared("prosite/emboss_swissprot_seq.dat"), "swiss")):
        if len(record) < 420 and number % 2 == 0:
            blurred = (
                generator.choice("XBZ") if number % 3 == 0 and generator.random() < 0.03 else r for r in record.seq
            )
            records[record.name] = "".join(blurred)
    return write_fasta("proteins.fa", records)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("", "-x 0"),
        ("--no-greedy", "-x 0 -g"),
        ("--no-overlap", "-x 0 -v"),
        ("--included", "-x 0 -i"),
        ("--max-x 1", "-x 1"),
        ("--max-x 2 --no-overlap --no-greedy", "-x 2 -v -g"),
        ("--skip-frequent", "-x 0 -s"),
    ],
)
def test_ps_scan_agrees_on_the_whole_library(proteins, ours, theirs):
    library = shared("prosite/patterns_1309.dat").read_text()
    for accession in re.findall(r"PS\d+", shared("prosite/skip_flagged_accessions.txt").read_text()):
        library = library.replace(f"AC   {accession};\n", f"AC   {accession};\nCC   /SKIP-FLAG=TRUE;\n")
    Path("prosite.dat").write_text(library)
    found = table(run("ps_scan.pl", "-d", "prosite.dat", "-o", "pff", *theirs.split(), proteins))
    assert len(found) > 10
    expected = sorted((row[0], int(row[1]) - 1, int(row[2]), row[3], ".") for row in found)
    assert sorted(hits("prosite", "-f", "prosite.dat", *ours.split(), proteins)) == expected


def emboss(tool, sequences, pattern, *options):
    rows = table(run(tool, sequences, "-pattern", pattern, "-auto", "-stdout", "-rformat", "excel", *options))
    return sorted({(row[0], min(map(int, row[1:3])) - 1, max(map(int, row[1:3]))) for row in rows if row[1].isdigit()})


def places(*words):
    return sorted({hit[:3] for hit in hits("prosite", *words)})


@pytest.mark.parametrize(
    ("pattern", "mismatches"), [("C-x(1,6)-[HG]", 0), ("[ST]-x(2)-{P}-[DE]-L", 1), ("<M-x(2)-[KR]", 0)]
)
def test_fuzzpro_agrees(pattern, mismatches):
    records = SeqIO.parse(shared("prosite/emboss_swissprot_seq.dat"), "swiss")
    write_fasta("p.fa", {record.name: str(record.seq) for record in records if not set(record.seq) & set("XBZ")})
    theirs = emboss("fuzzpro", "p.fa", pattern, "-pmismatch", mismatches)
    assert theirs and theirs == places("-p", pattern, "-m", mismatches, "p.fa")


@pytest.mark.parametrize(("pattern", "mismatches"), [("GGAT-N(2,9)-TTR-[GC]", 0), ("TTGACA-N(15,19)-TATAAT", 2)])
def test_fuzznuc_agrees(genome, pattern, mismatches):
    theirs = emboss("fuzznuc", genome, pattern, "-complement", "-pmismatch", mismatches)
    assert theirs and theirs == places("--alphabet", "dna", "-p", pattern, "-m", mismatches, genome)


@pytest.mark.parametrize("code", [1, 2])
def test_six_frames_are_biopythons_and_include_fuzztrans(genome, code):
    ((name, text),) = read_fasta(genome).items()
    expected = set()
    for strand, bases in (("+", text), ("-", reverse_complement(text))):
        for phase in range(3):
            protein = translate(bases[phase : phase + (len(bases) - phase) // 3 * 3], code)
            starts = (phase + 3 * match.start() for match in re.finditer("W[AGSL]{2}[KR]", protein))
            expected |= {
                (name, at, at + 12) if strand == "+" else (name, len(text) - at - 12, len(text) - at) for at in starts
            }
    assert set(places("--translate", "--genetic-code", code, "-p", "W-[AGSL](2)-[KR]", genome)) == expected

    # fuzztran 6.6 drops some matches in its reverse frames, so it also gets the other strand to read forwards.
    def fuzztran(path, frames):
        return set(emboss("fuzztran", path, "W-[AGSL](2)-[KR]", "-frame", frames, "-table", code))

    other = fuzztran(write_fasta("other.fa", {name: reverse_complement(text)}), "F")
    assert fuzztran(genome, 6) | {(name, len(text) - end, len(text) - start) for _, start, end in other} == expected


def test_genetic_codes_are_biopythons():
    codons = [a + b + c for a in "ACGT" for b in "ACGT" for c in "ACGT"]
    write_fasta("codons.fa", {codon: codon for codon in codons})
    for number, code in CodonTable.unambiguous_dna_by_id.items():
        rows = table(
            seqrake(
                "prosite",
                "--translate",
                "--genetic-code",
                number,
                "-s",
                "plus",
                "-p",
                "x",
                "--format",
                "tsv",
                "codons.fa",
            )
        )
        assert {row[0]: row[6] for row in rows[1:]} == code.forward_table


def test_regular_expressions_match_the_same_text(proteins):
    library = shared("prosite/patterns_1309.dat")
    regexes = dict(table(seqrake("prosite", "-f", library, "--to-regex")))
    assert len(regexes) == 1309
    records = read_fasta(proteins)
    expected = [
        (name, *match.span(), accession, ".")
        for accession, regex in regexes.items()
        for name, text in records.items()
        for match in re.finditer(regex, text)
    ]
    assert sorted(hits("prosite", "-f", library, "--no-overlap", proteins)) == sorted(expected)
    for accession in ("PS00001", "PS00008"):
        matched = run("grep", "-oP", regexes[accession], input="\n".join(records.values())).split()
        assert matched == [records[hit[0]][hit[1] : hit[2]] for hit in expected if hit[3] == accession]
    run("grep", "-P", "|".join(list(regexes.values())[::10]), input="\n".join(records.values()))


@pytest.mark.parametrize(
    "name", ["emboss_prosite.dat", "interproscan_test_prosite.dat", "interproscan_2025_01_prosite_patterns.dat"]
)
def test_full_format_files_load(name):
    path = shared(f"prosite/{name}")
    assert len(table(seqrake("prosite", "-f", path, "--to-regex"))) == path.read_text().count("; PATTERN.")


def test_a_dna_input_names_the_cure():
    assert "--alphabet dna or --translate" in refusal("prosite", "-p", "C-x-H", LAMBDA)
