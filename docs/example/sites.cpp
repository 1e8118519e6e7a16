// Lists the EcoRI and BamHI sites of a sequence file.
#include <iostream>
#include <seqrake/seqrake.hpp>

int main(int count, char** words) {
  if (count != 2) {
    std::cerr << "usage: sites FILE\n";
    return 2;
  }
  try {
    seqrake::FindOptions options;
    options.plus_strand_only = true;  // both sites are palindromes
    const seqrake::Finder finder({{"EcoRI", "GAATTC"}, {"BamHI", "GGATCC"}}, options);

    finder.scan_file(words[1], [](const seqrake::Match& match) {
      std::cout << match.pattern_name << ' ' << match.sequence << ':' << match.start + 1 << '\n';
    });
  } catch (const seqrake::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
