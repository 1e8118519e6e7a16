from pathlib import Path

from Bio import motifs
from helpers import LAMBDA, SHARED, hits, read_fasta, reverse_complement, seqrake, shared, table, write_fasta


def test_every_matrix_file_loads():
    counts = {
        "HOMER_vertebrates_known.motifs": ">",
        "JASPAR2014_CORE_vertebrates.meme": "MOTIF",
        "JASPAR2016_CORE_vertebrates_nr.jaspar": ">",
        "JASPAR2024_CORE_vertebrates_nr.transfac": "AC ",
    }
    expected = {name: ("\n" + shared(f"matrices/{name}").read_text()).count("\n" + key) for name, key in counts.items()}
    expected |= {
        "Arnt.sites": 1,
        "MA0056.1.transfac": 1,
        "REB1.pfm": 1,
        "SRF.pfm": 1,
        "clusterbuster.pfm": 3,
        "fourcolumns.pfm": 8,
        "fourrows.pfm": 9,
        "minimal_test.meme": 3,
        "minimal_test_rna.meme": 3,
        "transfac.dat": 2,
    }
    files = (path for path in (SHARED / "matrices").rglob("*") if path.is_file())
    assert {
        path.name: len(table(seqrake("pwm", "-f", path, "--format", "counts", LAMBDA))) - 1 for path in files
    } == expected


def test_one_matrix_in_three_formats_gives_the_same_rows():
    rows = [
        seqrake("pwm", "-f", path, "--motif", "MA0004.1", "--pvalue", "1e-2", "--format", "tsv", LAMBDA)
        for path in shared("matrices").glob("JASPAR*")
    ]
    assert len(rows) == 3 and len(set(rows)) == 1 and len(table(rows[0])) > 100


def test_scores_are_biopythons():
    with Path("data/operator.jaspar").open() as handle:
        scores = motifs.read(handle, "jaspar").counts.normalize(0.025).log_odds()
    (text,) = read_fasta(LAMBDA).values()
    expected = {at if at >= 0 else at + len(text): score for at, score in scores.search(text, threshold=2, both=False)}
    rows = table(
        seqrake("pwm", "-f", "data/operator.jaspar", "--min-score", 2, "-s", "plus", "--format", "tsv", LAMBDA)
    )[1:]
    assert [int(row[1]) - 1 for row in rows] == list(expected)
    assert all(abs(float(row[5]) - expected[int(row[1]) - 1]) < 0.01 for row in rows)


def test_fimos_published_hits_are_reproduced():
    theirs = {
        (row[2], int(row[3]), row[5]): (float(row[6]), float(row[7]))
        for row in table(shared("fimo/fimo.txt").read_text())
    }
    options = ("--motif", "WGGGTGTGGYYS", "--background", shared("fimo/background"), "--format", "tsv")
    ours = {}
    for row in table(seqrake("pwm", "-f", shared("fimo/meme.txt"), *options, shared("fimo/Klf1.fna")))[1:]:
        chromosome, interval = row[0].split(":")
        ours[chromosome, int(interval.split("-")[0]) + int(row[1]) - 1, row[4]] = (float(row[5]), float(row[6]))
    both = ours.keys() & theirs.keys()
    print(
        f"{len(both)} of FIMO's {len(theirs)}; {len(ours)} in all; scores within {max(abs(ours[k][0] - theirs[k][0]) for k in both):.3f}"
    )
    assert len(both) > 640
    assert all(abs(ours[key][0] - theirs[key][0]) <= 0.05 for key in both)
    assert all((ours | theirs)[key][1] > 0.95e-4 for key in ours.keys() ^ theirs.keys())


def test_hits_ignore_neighbours_and_mirror():
    (text,) = read_fasta(LAMBDA).values()
    job = ("pwm", "-f", shared("matrices/JASPAR2016_CORE_vertebrates_nr.jaspar"))
    alone = hits(*job, write_fasta("alone.fa", {"s": text}))
    together = hits(*job, write_fasta("together.fa", {"a": "AT" * 5000, "s": text, "r": reverse_complement(text)}))
    assert alone and [hit for hit in together if hit[0] == "s"] == alone
    mirrored = (
        ("s", len(text) - end, len(text) - start, name, "+-"[strand == "+"])
        for record, start, end, name, strand in together
        if record == "r"
    )
    assert sorted(mirrored) == sorted(alone)
