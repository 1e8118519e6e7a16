#include "output/merge.hpp"

#include "job_options.hpp"

namespace seqrake::cli {

void run_merge(const Arguments& arguments) {
  if (arguments.files.empty()) fail_usage("name the shards to merge; see `seqrake merge --help`");
  merge_shards(arguments.files, destination_options(arguments), chosen_format(arguments));
}

}  // namespace seqrake::cli
