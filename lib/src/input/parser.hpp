#pragma once

#include <memory>
#include <string>

#include "input/text_cursor.hpp"

namespace seqrake {

/// Reads one sequence format, a little at a time, so that no record has to fit in memory.
class Parser {
 public:
  virtual ~Parser() = default;
  /// Passes a header or about one chunk of residues on. False at the end of the input.
  virtual bool advance(RecordSink& sink) = 0;
  /// Reads may share a name with their mates; the records of a genome should not.
  virtual bool holds_reads() const { return false; }
};

/// `first_name`, unless empty, names residues that come before any header.
std::unique_ptr<Parser> fasta_parser(TextCursor cursor, std::string first_name, Notify notify);
std::unique_ptr<Parser> fastq_parser(TextCursor cursor);
/// GenBank, EMBL and Swiss-Prot.
std::unique_ptr<Parser> flat_file_parser(TextCursor cursor);
std::unique_ptr<Parser> two_bit_parser(ByteStream stream, size_t chunk);
bool is_two_bit(std::string_view head);

/// The header's first word, checked and in UTF-8. `storage` may be used to hold it.
std::string_view record_name(std::string_view header, const TextCursor& cursor, std::string& storage);

/// Undoes compression and encoding, and picks the parser by content. `path` names a bare sequence.
std::unique_ptr<Parser> open_parser(ByteStream stream, const std::string& path, size_t chunk,
                                    const Notify& notify);

}  // namespace seqrake
