// Usage: hyperscan-driver EXPRESSIONS FASTA MISMATCHES. Each expression line is a name, a strand and a
// regular expression. Prints sequence, end, name and strand for each match, and on standard error the seconds
// of the scan alone.
#include <hs/hs.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Expression {
  std::string name;
  std::string strand;
  std::string regex;
};

struct Record {
  std::string name;
  std::string residues;
  std::vector<std::pair<unsigned, unsigned long long>> matches;
};

hs_database_t* compile(const std::vector<Expression>& expressions, unsigned mismatches) {
  std::vector<const char*> regexes;
  std::vector<unsigned> ids;
  for (const Expression& expression : expressions) {
    ids.push_back(static_cast<unsigned>(ids.size()));
    regexes.push_back(expression.regex.c_str());
  }
  const std::vector<unsigned> flags(ids.size(), HS_FLAG_DOTALL);
  hs_expr_ext_t tolerance{};
  tolerance.flags = HS_EXT_FLAG_HAMMING_DISTANCE;
  tolerance.hamming_distance = mismatches;
  const std::vector<const hs_expr_ext_t*> extensions(ids.size(), mismatches > 0 ? &tolerance : nullptr);
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  if (hs_compile_ext_multi(regexes.data(), flags.data(), ids.data(), extensions.data(),
                           static_cast<unsigned>(ids.size()), HS_MODE_BLOCK, nullptr, &database,
                           &error) != HS_SUCCESS) {
    std::cerr << error->message << '\n';
  }
  return database;
}

std::vector<Record> read_fasta(const char* path) {
  std::vector<Record> records;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('>')) {
      records.push_back({line.substr(1, line.find(' ') - 1), {}, {}});
    } else {
      for (const char letter : line) records.back().residues += static_cast<char>(letter & ~0x20);
    }
  }
  return records;
}

int note_match(unsigned id, unsigned long long /*start*/, unsigned long long end, unsigned /*flags*/,
               void* record) {
  static_cast<Record*>(record)->matches.emplace_back(id, end);
  return 0;
}

}  // namespace

int main(int count, char** words) {
  if (count != 4) return 2;
  std::vector<Expression> expressions;
  std::ifstream file(words[1]);
  for (Expression next; file >> next.name >> next.strand >> next.regex;) expressions.push_back(next);
  hs_database_t* database = compile(expressions, static_cast<unsigned>(std::stoul(words[3])));
  hs_scratch_t* scratch = nullptr;
  if (database == nullptr || hs_alloc_scratch(database, &scratch) != HS_SUCCESS) return 1;

  std::vector<Record> records = read_fasta(words[2]);
  const auto start = std::chrono::steady_clock::now();
  for (Record& record : records) {
    if (hs_scan(database, record.residues.data(), static_cast<unsigned>(record.residues.size()), 0, scratch,
                note_match, &record) != HS_SUCCESS)
      return 1;
  }
  std::cerr << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
  for (const Record& record : records) {
    for (const auto& [id, end] : record.matches) {
      std::cout << record.name << '\t' << end << '\t' << expressions[id].name << '\t'
                << expressions[id].strand << '\n';
    }
  }
  hs_free_scratch(scratch);
  hs_free_database(database);
  return 0;
}
