#pragma once

#include <array>
#include <string>
#include <vector>

namespace seqrake {

/// One value for each of A, C, G and T.
using BaseValues = std::array<double, 4>;

/// A position frequency matrix. Frequencies have been scaled to site counts.
struct Matrix {
  std::string id;
  std::string name;
  std::vector<BaseValues> columns;
};

/// Reads JASPAR, MEME text, TRANSFAC, HOMER, aligned sites and bare tables.
/// `default_id` names a matrix that has no identifier.
std::vector<Matrix> read_matrices(std::string_view text, const std::string& default_id);

/// Reads "uniform", "A,C,G,T" frequencies or the path of a MEME background file; averages the two strands.
BaseValues read_background(const std::string& choice);

}  // namespace seqrake
