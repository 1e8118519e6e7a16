import random
from collections import defaultdict

from helpers import LAMBDA, hits, mutate, read_fasta, reverse_complement, seqrake, shared, table, write_fasta


def introns_of(exons):
    return {(left[1], right[0]) for left, right in zip(exons, exons[1:], strict=False) if right[0] - left[1] >= 30}


def numbers(field):
    return [int(number) for number in field.rstrip(",").split(",")]


def score(expected, bed):
    """How many of the expected alignments are placed, and how many of their introns are exact."""
    placements = defaultdict(list)
    for row in table(bed):
        starts = [int(row[1]) + offset for offset in numbers(row[11])]
        placements[row[3]].append([(start, start + size) for start, size in zip(starts, numbers(row[10]), strict=True)])
    placed = exact = 0
    for name, exons in expected:
        here = [ours for ours in placements[name] if ours[0][0] < exons[-1][1] and exons[0][0] < ours[-1][1]]
        placed += bool(here)
        exact += len(introns_of(exons) & set().union(*map(introns_of, here)))
    print(
        f"{placed} of {len(expected)} placed; {exact} of {sum(len(introns_of(e)) for _, e in expected)} introns exact"
    )
    return placed / len(expected), exact / sum(len(introns_of(exons)) for _, exons in expected)


def test_real_ests_reach_the_stated_accuracy():
    expected = []
    for row in table(shared("est/cdna.psl").read_text()):
        matches, aligned = int(row[0]) + int(row[2]), int(row[0]) + int(row[1]) + int(row[2])
        if matches >= 0.97 * aligned and aligned >= 0.9 * int(row[10]):
            expected.append(
                (
                    row[9],
                    [(start, start + size) for start, size in zip(numbers(row[20]), numbers(row[18]), strict=True)],
                )
            )
    placed, exact = score(expected, seqrake("est", "-f", shared("est/cdna.fa"), shared("est/genome.fa")))
    assert len(expected) == 2825
    assert placed >= 0.995
    assert exact >= 0.95


def test_shuffled_ests_get_no_placement():
    generator = random.Random(1)
    shuffled = {
        name: "".join(generator.sample(tag, len(tag))) for name, tag in read_fasta(shared("est/cdna.fa")).items()
    }
    assert hits("est", "-f", write_fasta("shuffled.fa", shuffled), shared("est/genome.fa")) == []


def simulate(text, generator):
    """Two to five exons joined at GT-AG on either strand, with 2% errors, an N, and a vector end or a tail."""
    donor, acceptor = generator.choice([("GT", "AG"), ("CT", "AC")])
    start, exons = generator.randrange(len(text) - 25_000), []
    for _ in range(generator.randint(2, 5)):
        exons.append((start, text.index(donor, start + generator.randint(40, 200))))
        start = text.index(acceptor, exons[-1][1] + generator.randint(60, 4000)) + 2
    tag = "".join(text[start:end] for start, end in exons)
    tag = mutate(tag, len(tag) // 50, generator)
    lost, unknown = generator.sample(range(len(tag)), 2)
    tag = "".join("" if at == lost else "N" if at == unknown else base for at, base in enumerate(tag))
    tag = (
        generator.choice(["", "GGCACGAGG"])
        + (tag if donor == "GT" else reverse_complement(tag))
        + generator.choice(["", "A" * 40])
    )
    return generator.choice([tag, reverse_complement(tag)]), exons


def test_simulated_tags_from_other_genomes(genome):
    generator = random.Random(1)
    (text,) = read_fasta(genome).values()
    simulated = {f"t{number}": simulate(text, generator) for number in range(500)}
    write_fasta("tags.fa", {name: tag for name, (tag, _) in simulated.items()})
    placed, exact = score(
        [(name, exons) for name, (_, exons) in simulated.items()], seqrake("est", "-f", "tags.fa", genome)
    )
    assert placed >= 0.99
    assert exact >= 0.95


def test_best_and_copies_and_circles():
    (text,) = read_fasta(LAMBDA).values()
    tag, spacers = text[100:400], [text[at : at + 301] for at in range(1000, 46_000, 400)]
    write_fasta("tag.fa", {"tag": tag})
    write_fasta("genome.fa", {"near": spacers[0] + mutate(tag, 6, random.Random(1)), "family": tag.join(spacers[:101])})
    assert len(hits("est", "-f", "tag.fa", "genome.fa")) == 101
    assert {hit[0] for hit in hits("est", "-f", "tag.fa", "--best", "genome.fa")} == {"family"}
    write_fasta("ring.fa", {"ring": text[250:5000] + text[:250]})
    assert hits("est", "-f", "tag.fa", "--circular", "ring.fa") == [
        ("ring", 0, 150, "tag", "+"),
        ("ring", 4850, 5000, "tag", "+"),
    ]
    assert [hit[3] for hit in hits("est", "-f", "data/tags.fa", "--max-intron", 0, LAMBDA)] == ["unspliced"]
