#pragma once

#include "arguments.hpp"
#include "pipeline/job.hpp"

// Turns the options that commands share into the library's terms.
namespace seqrake::cli {

unsigned thread_count(const Arguments& arguments);
/// From --format, or else from the output's extension.
std::optional<Format> chosen_format(const Arguments& arguments);
DestinationOptions destination_options(const Arguments& arguments);
JobOptions job_options(const Arguments& arguments);

}  // namespace seqrake::cli
