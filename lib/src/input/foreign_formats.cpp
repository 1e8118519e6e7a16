#include "input/foreign_formats.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace seqrake {

void reject_foreign_format(std::string_view head) {
  head = head.substr(0, 512);
  if (head.starts_with("PK\3\4") || head.starts_with("\xD0\xCF\x11\xE0")) {
    fail_data(
        "this is a workbook, a document or a zip archive; save a workbook as CSV, or unpack the archive");
  }
  if (head.starts_with("%PDF") || head.starts_with("{\\rtf"))
    fail_data("this is a document; save it as plain text");
  if (head.starts_with("BAM\1") || head.starts_with("CRAM\3") || head.starts_with("@HD\tVN:") ||
      head.starts_with("@SQ\tSN:")) {
    fail_data("this is an alignment file; convert it with `samtools fasta`");
  }
  if (head.size() > 262 && head.substr(257, 5) == "ustar") fail_data("this is a tar archive; unpack it");
  const std::string start = upper_case(trim(head).substr(0, 16));
  for (const std::string_view tag : {"<!DOCTYPE", "<HTML", "<?XML", "<HEAD>", "<BODY", "<!--"}) {
    if (start.starts_with(tag))
      fail_data("this is a web page (HTML or XML), not data; the download may have failed");
  }
  const auto* binary = std::find_if(head.begin(), head.end(),
                                    [](char byte) { return byte >= 0 && byte < '\t' && byte != '\1'; });
  if (binary != head.end()) {
    fail_data("byte {}: this is binary data, not a sequence or text file", binary - head.begin());
  }
}

}  // namespace seqrake
