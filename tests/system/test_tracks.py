"""Each track format, checked with its real reader."""

import gzip
import random
import shutil
from collections import Counter
from html.parser import HTMLParser
from pathlib import Path

import pyBigWig
import pytest
from helpers import LAMBDA, PROGRAM, hits, read_fasta, refusal, run, seqrake, table, write_fasta

JOBS = {
    "find": ("find", "-f", "data/enzymes.tsv", "-p", "a;b=%=GATC", "-e", 1),
    "prosite": ("prosite", "--translate", "-p", "C-x(1,4)-H"),
    "sts": ("sts", "-f", "data/markers.sts"),
    "est": ("est", "-f", "data/tags.fa", "-f", "data/tags.fa"),
    "pwm": ("pwm", "-f", "data/operator.jaspar"),
}


@pytest.fixture(params=JOBS)
def job(request):
    return (*JOBS[request.param], LAMBDA)


def test_gff3_is_valid_and_indexed(job):
    seqrake(*job, "--track", "hits", "--circular", "-o", "hits.gff3.gz", "--index")
    assert "input is valid GFF3" in run("gt", "gff3validator", "-typecheck", "so", "hits.gff3.gz")
    features = table(run("tabix", "hits.gff3.gz", "NC_001416.1"))
    assert [(int(row[3]) - 1, int(row[4])) for row in features if row[2] != "exon"] == [
        hit[1:3] for hit in hits(*job, "--circular")
    ]


@pytest.mark.parametrize("extension", ["bed", "bedgraph", "tsv"])
def test_tabix_reads_bgzf(job, extension):
    track = () if extension == "tsv" else ("--track", "my hits")
    plain = seqrake(*job, *track, "--format", extension)
    seqrake(*job, *track, "-o", f"hits.{extension}.gz", "--index")
    assert gzip.decompress(Path(f"hits.{extension}.gz").read_bytes()).decode() == plain
    assert run("tabix", f"hits.{extension}.gz", "NC_001416.1") == plain.partition("\n")[2]


def test_a_long_record_gets_a_csi_index():
    run(
        "bash",
        "-c",
        """{ echo '>s'; head -c 540000000 /dev/zero | tr '\\0' A; echo GATC; } | "$0" find -p GATC -o a.bed.gz --index""",
        PROGRAM,
    )
    assert sorted(path.name for path in Path().iterdir()) == ["a.bed.gz", "a.bed.gz.csi", "data"]
    assert len(table(run("tabix", "a.bed.gz", "s:540000001-540000002"))) == 2


def test_fasta_is_what_bedtools_cuts(job):
    shutil.copy(LAMBDA, "genome.fa")
    run("samtools", "faidx", "genome.fa")
    bed = "".join("\t".join(row[:6]) + "\n" for row in table(seqrake(*job)))
    widened = run("bedtools", "slop", "-b", 30, "-g", "genome.fa.fai", input=bed)
    theirs = run("bedtools", "getfasta", "-s", "-fi", "genome.fa", "-bed", "-", input=widened)
    assert seqrake(*job, "--format", "fasta", "--flank", 30).splitlines()[1::2] == theirs.splitlines()[1::2]


@pytest.mark.parametrize("name", ["s", "a_long_name" * 5])
def test_dense_bed_has_the_rows_of_tsv(name):
    job = ("find", "-p", "short name=GAN", "-p", "a rather longer name=TTTC", "-m", 1)
    genome = write_fasta("genome.fa", {name: read_fasta(LAMBDA)["NC_001416.1"] * 3})
    expected = [
        [
            row[0],
            str(int(row[1]) - 1),
            row[2],
            row[3].replace(" ", "_"),
            str(1000 * (len(row[6]) - int(row[5])) // len(row[6])),
            row[4],
        ]
        for row in table(seqrake(*job, "--format", "tsv", genome))[1:]
    ]
    assert table(seqrake(*job, genome)) == expected


def test_bedgraph_counts_starts(job):
    expected = Counter(hit[1] // 7000 * 7000 for hit in hits(*job))
    rows = table(seqrake(*job, "--format", "bedgraph", "--window", 7000))
    assert [tuple(map(int, row[1:])) for row in rows] == [
        (start, min(start + 7000, 48502), count) for start, count in expected.items()
    ]


def test_bigbed_holds_the_bed_rows(job):
    seqrake(*job, "-o", "hits.bb")
    with pyBigWig.open("hits.bb") as track:
        assert track.chroms() == {"NC_001416.1": 48502}
        entries = track.entries("NC_001416.1", 0, 48502)
        assert [["NC_001416.1", str(start), str(end), *rest.split("\t")] for start, end, rest in entries] == table(
            seqrake(*job)
        )


def test_bigbed_trees_and_zooms():
    generator = random.Random(1)
    records = {f"s{generator.random()}": "".join(generator.choices("ACGT", k=100)) for _ in range(700)}
    records["long"] = next(iter(read_fasta(LAMBDA).values())) * 8
    job = ("find", "-p", "AN", write_fasta("genome.fa", records))
    seqrake(*job, "-o", "hits.bb")
    rows = hits(*job)
    with pyBigWig.open("hits.bb") as track:
        assert track.chroms() == {name: len(text) for name, text in records.items()}
        assert track.header()["nLevels"] >= 1
        assert track.header()["nBasesCovered"] == len({(hit[0], at) for hit in rows for at in range(hit[1], hit[2])})
        assert track.header()["sumData"] == 2 * len(rows)
        for name, low, high in (("long", 300_000, 300_500), (rows[9000][0], 10, 50)):
            assert [entry[:2] for entry in track.entries(name, low, high)] == [
                h[1:3] for h in rows if h[0] == name and h[1] < high and h[2] > low
            ]
    assert "repeated" in refusal("find", "-p", "GATC", "-o", "twice.bb", LAMBDA, LAMBDA)


def test_tracks_with_no_hits_still_open():
    for name in ("none.bb", "none.bed.gz"):
        seqrake("find", "-p", "GCGGCCGC", "-o", name, "--index", LAMBDA)
    assert run("tabix", "none.bed.gz", "NC_001416.1") == ""
    with pyBigWig.open("none.bb") as track:
        assert track.isBigBed() and track.header()["nBasesCovered"] == 0


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = Counter(), ""
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attrs):
        self.tags[tag] += 1
        assert not {"src", "href"} & dict(attrs).keys()

    def handle_data(self, data):
        self.text += data


def test_report_keeps_names_as_text_and_stays_small():
    generator = random.Random(1)
    Path("tags.txt").write_text("".join("".join(generator.choices("ACGT", k=9)) + "\n" for _ in range(20_000)))
    write_fasta("reads.fa", {f"<img>{i}": "GATC" + "".join(generator.choices("ACGT", k=50)) for i in range(5000)})
    rows = hits("find", "-p", "<script>&=GATC", "-f", "tags.txt", "--report", "report.html", "reads.fa")
    page = Page("report.html")
    assert not {"script", "img"} & page.tags.keys()
    assert (
        "<script>&" in page.text and f"{len(rows):,} hits of 20,001 patterns in 5,000 of 5,000 sequences" in page.text
    )
    assert page.tags["svg"] == 40 and Path("report.html").stat().st_size < 200_000
