#include "option_table.hpp"

namespace seqrake::cli {
namespace {

constexpr unsigned kScanning = kFind | kProsite | kSts | kEst | kPwm;

constexpr CommandSpec kCommands[] = {
    {"find", kFind, "Find tags, primers, guides, restriction sites and peptides",
     "seqrake find -p EcoRI=GAATTC data/lambda.fa\n"
     "seqrake find -f data/enzymes.tsv --merge-palindromes --format counts data/lambda.fa\n"
     "seqrake find -p GCAGAGCACCACGCTGACCGNGG -m 4 --exact-end 3 --format tsv data/lambda.fa",
     run_find},
    {"prosite", kProsite, "Find PROSITE patterns in protein, in DNA or in DNA's six frames",
     "seqrake prosite -p '[ED]-[EN]-L-[SAN]-x-x-[DE]-x-E-L' data/peptides.fa\n"
     "seqrake prosite --alphabet dna -p 'TTGACA-N(15,19)-TATAAT' -m 2 data/lambda.fa",
     run_prosite},
    {"sts", kSts, "Find primer pairs and their products (electronic PCR)",
     "seqrake sts -f data/markers.sts -m 1 --format tsv data/lambda.fa", run_sts},
    {"est", kEst, "Place ESTs, cDNAs and other long tags through errors and introns",
     "seqrake est -f data/tags.fa --best data/lambda.fa", run_est},
    {"pwm", kPwm, "Find transcription-factor sites with matrices",
     "seqrake pwm -f data/operator.jaspar --pvalue 1e-7 --format tsv data/lambda.fa", run_pwm},
    {"merge", kMerge, "Join the outputs of a sharded run",
     "seqrake find -p GATC --shard 1/2 -o part1.bed data/lambda.fa\n"
     "seqrake find -p GATC --shard 2/2 -o part2.bed data/lambda.fa\n"
     "seqrake merge -o hits.bed.gz --index part1.bed part2.bed",
     run_merge},
};

constexpr OptionSpec kOptions[] = {
    {'p', "pattern", "[NAME=]TEXT", kFind | kProsite, "One pattern; unnamed, its name is its text", true},
    {'f', "pattern-file", "FILE", kScanning, "Patterns from a file, its format told by content", true},
    {0, "sequence-column", "COLUMN", kFind | kProsite | kSts | kEst,
     "The heading or number of a sheet's pattern column; for sts, two with a comma"},
    {0, "name-column", "COLUMN", kFind | kProsite | kSts | kEst,
     "The heading or number of a sheet's name column"},
    {0, "forward", "PRIMER", kSts, "Primer 1 of a single pair"},
    {0, "reverse", "PRIMER", kSts, "Primer 2 of a single pair"},
    {0, "motif", "ID", kPwm, "Use only this matrix, by identifier or name", true},

    {'m', "mismatches", "K", kFind | kProsite | kSts, "Allow up to K substitutions"},
    {'e', "edits", "K", kFind | kSts, "Allow up to K substitutions, insertions and deletions"},
    {0, "exact-start", "N", kFind, "The pattern's first N positions take no error"},
    {0, "exact-end", "N", kFind | kSts, "The last N positions take no error: a PAM, a primer's 3' end"},
    {0, "alphabet", "auto|dna|protein", kFind,
     "auto (default) is DNA if every pattern is IUPAC nucleotide text"},
    {0, "alphabet", "protein|dna", kProsite, "The patterns' letters (default protein)"},
    {0, "text-ambiguity", "strict|match", kFind | kProsite | kSts,
     "match: an ambiguous text letter needs only one base in common (default strict)"},
    {0, "merge-palindromes", "", kFind,
     "One row, with no strand, for a pattern that is its own reverse complement"},
    {0, "engine", "auto|rabin-karp|shift-or|aho-corasick", kFind | kSts,
     "Force an engine; the rows are the same"},

    {0, "no-greedy", "", kProsite, "Ranges take as little as they can"},
    {0, "no-overlap", "", kProsite, "Resume after a match's end"},
    {0, "included", "", kProsite, "Also report matches inside earlier ones"},
    {0, "max-x", "N", kProsite, "Up to N text X's may stand for named residues (default 0)"},
    {0, "skip-frequent", "", kProsite, "Leave out entries with /SKIP-FLAG=TRUE"},
    {0, "all-matches", "", kProsite, "Report every start and end"},
    {0, "translate", "", kProsite, "Search DNA's six frames with protein patterns"},
    {0, "genetic-code", "N", kProsite, "NCBI's translation table (default 1)"},
    {0, "to-regex", "", kProsite, "Print each pattern as a regular expression and scan nothing"},

    {0, "margin", "N", kSts, "How far a product may be from its stated size (default 50)"},
    {0, "size", "LO-HI", kSts, "Product sizes for pairs that state none (default 1-4000)"},

    {0, "min-identity", "SHARE", kEst, "The least identity of a placement (default 0.95)"},
    {0, "min-coverage", "SHARE", kEst,
     "The least share of a tag that is aligned, its tail aside (default 0.8)"},
    {0, "max-intron", "N", kEst, "The longest intron; 0 for unspliced (default 200000)"},
    {0, "best", "", kEst, "Only each tag's best placements"},

    {0, "pvalue", "P", kPwm, "Report windows with a p-value of at most P (default 1e-4)"},
    {0, "min-score", "BITS", kPwm, "Report windows that score at least this"},
    {0, "relative-score", "SHARE", kPwm, "Report windows this far from the lowest score to the highest"},
    {0, "background", "FILE", kPwm, "uniform (default), frequencies as A,C,G,T, or a MEME background file"},
    {0, "pseudocount", "COUNT", kPwm, "Added to each position, split by the background (default 0.1)"},

    {'s', "strand", "both|plus|minus", kScanning, "Which strands to search (default both)"},
    {0, "skip-masked", "", kScanning, "Lower-case residues match nothing"},
    {0, "circular", "", kScanning, "All records are circular"},
    {0, "circular-names", "A,B", kScanning, "The named records are circular", true},

    {'o', "output", "FILE", kScanning | kMerge, "Write here, in the format of the extension; .gz is BGZF"},
    {0, "format", "bed|tsv|gff3|counts|fasta|bedgraph|bigbed", kScanning & ~unsigned{kSts},
     "The output format (default bed)"},
    {0, "format", "bed|tsv|gff3|counts|fasta|bedgraph|bigbed|epcr", kSts | kMerge, "The output format"},
    {0, "max-hits", "N", kScanning, "Only the first N rows of each pattern"},
    {0, "with-filename", "", kScanning, "Add a file column to tsv and counts"},
    {0, "flank", "N", kScanning, "Widen fasta output by N residues on each side"},
    {0, "window", "N", kScanning, "The window of bedgraph output (default 10000)"},
    {0, "track", "NAME", kScanning, "Add a track line for genome browsers"},
    {0, "index", "", kScanning | kMerge, "Write a tabix index beside BGZF output"},
    {0, "counts", "FILE", kScanning, "Also write the counts table, from the same scan"},
    {0, "report", "FILE", kScanning, "Also write a self-contained HTML summary"},

    {0, "shard", "I/N", kScanning, "Scan the I-th of N even shares, from 1; merge joins them"},
    {'j', "threads", "N", kScanning | kMerge, "Threads (default: the CPUs that this process may use)"},
    {0, "stats", "", kScanning, "Print the engine, counts and times on standard error"},
    {'q', "quiet", "", kScanning | kMerge, "No progress bar and no notices"},
};

}  // namespace

std::span<const CommandSpec> command_table() { return kCommands; }
std::span<const OptionSpec> option_table() { return kOptions; }

}  // namespace seqrake::cli
