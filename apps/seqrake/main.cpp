#include <malloc.h>
#include <unistd.h>

#include <csignal>

#include "console.hpp"
#include "job_options.hpp"

namespace {

using namespace seqrake;

void on_fatal_signal(int number) {
  remove_temporary_outputs();
  if (number != SIGPIPE) {
    const std::string_view line =
        number == SIGINT ? "seqrake: interrupted; the output is not complete, and no file was kept\n"
                         : "seqrake: terminated; the output is not complete, and no file was kept\n";
    [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, line.data(), line.size());
  }
  // Dying of the signal tells a calling shell or batch system what happened.
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void prepare_process() {
  for (const int number : {SIGINT, SIGTERM, SIGPIPE}) std::signal(number, on_fatal_signal);
  if (std::signal(SIGHUP, on_fatal_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // as under nohup
  std::signal(SIGXFSZ, SIG_IGN);  // so that a size limit is a write error
#ifdef __GLIBC__
  // Blocks and rows come and go by the megabyte; handing that memory back each time costs page faults.
  mallopt(M_MMAP_THRESHOLD, 8 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

}  // namespace

int main(int count, char** words) {
  prepare_process();
  try {
    if (const std::optional<cli::Arguments> arguments = cli::parse_arguments(count, words)) {
      with_threads(cli::thread_count(*arguments), [&] { arguments->command->run(*arguments); });
    }
    return 0;
  } catch (const UsageError& error) {
    cli::print_message(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    cli::print_message("out of memory; use fewer patterns or fewer threads");
  } catch (const std::exception& error) {
    cli::print_message(error.what());
  }
  return 1;
}
