#pragma once

#include <optional>
#include <string>

namespace seqrake {

/// The CPUs this process may use: the least of its affinity, cgroup quota and Slurm allocation.
unsigned usable_cpus();

/// The tightest CPU quota, rounded up, of `group` and its ancestors in a cgroup v1 or v2 tree.
std::optional<unsigned> cgroup_cpu_quota(const std::string& mount, std::string group);

}  // namespace seqrake
