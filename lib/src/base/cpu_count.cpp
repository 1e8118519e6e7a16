#include "base/cpu_count.hpp"

#include <oneapi/tbb/info.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "base/text.hpp"

namespace seqrake {
namespace {

std::optional<unsigned> quota_of(const std::string& folder) {
  long quota = 0;
  long period = 0;
  if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<unsigned>((quota + period - 1) / period);
}

}  // namespace

std::optional<unsigned> cgroup_cpu_quota(const std::string& mount, std::string group) {
  std::optional<unsigned> tightest;
  while (true) {
    if (const auto quota = quota_of(mount + group)) tightest = std::min(*quota, tightest.value_or(*quota));
    const size_t slash = group.rfind('/');
    if (slash == std::string::npos) return tightest;
    group.resize(slash);
  }
}

unsigned usable_cpus() {
  auto cpus = static_cast<unsigned>(tbb::info::default_concurrency());  // honours the affinity mask
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const auto fields = split(line, ':');
    if (fields.size() != 3 || !(fields[1].empty() || contains(fields[1], "cpu"))) continue;
    const std::string mount = "/sys/fs/cgroup/" + std::string(fields[1]);
    cpus = std::min(cpus, cgroup_cpu_quota(mount, std::string(fields[2])).value_or(cpus));
  }
  for (const char* variable : {"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"}) {
    if (const char* value = std::getenv(variable)) {
      cpus = std::min(cpus, parse_number<unsigned>(value).value_or(cpus));
    }
  }
  return std::max(cpus, 1U);
}

}  // namespace seqrake
