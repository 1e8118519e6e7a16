#pragma once

#include "output/hit_columns.hpp"
#include "output/row_format.hpp"
#include "scan/prosite/prosite_scanner.hpp"
#include "scan/pwm/pwm_scanner.hpp"
#include "scan/sts/sts_scanner.hpp"

// Each command's columns. They refer to their arguments, which must outlive them.
namespace seqrake {

std::unique_ptr<HitColumns> find_columns(const PatternSet& patterns, const QuerySet& queries,
                                         bool skip_masked);
std::unique_ptr<HitColumns> prosite_columns(const PrositeLibrary& library, const PrositeScanner& scanner);
std::unique_ptr<HitColumns> sts_columns(const PrimerPairs& pairs);
std::unique_ptr<HitColumns> est_columns(const PatternSet& tags);
std::unique_ptr<HitColumns> pwm_columns(const std::vector<Matrix>& matrices, const PwmScanner& scanner);

/// The rows of `e-PCR -t3`.
std::unique_ptr<RowFormat> epcr_format(const PrimerPairs& pairs, SizeRange unstated_size);

}  // namespace seqrake
