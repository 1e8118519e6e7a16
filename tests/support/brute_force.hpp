#pragma once

#include "scan/tags/query_set.hpp"
#include "support/harness.hpp"

// The matching rules, written the slow and obvious way, on letters, sharing no table with the library.
namespace seqrake::test {

bool letters_match(char pattern, char text, Alphabet alphabet,
                   TextAmbiguity ambiguity = TextAmbiguity::strict);
std::string mirrored(std::string text);
/// Masked letters made gaps or upper case.
std::string as_scanned(std::string record, const ScanSetup& setup);

std::vector<Found> brute_force_tags(const std::vector<std::string>& patterns, Alphabet alphabet,
                                    const TagOptions& options, const Records& records,
                                    const ScanSetup& setup);

}  // namespace seqrake::test
