#include "base/memory.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>

namespace weft {
namespace {

/// The rest is for what is allocated between two looks, and for reporting the result.
constexpr double kAffordableShare = 0.85;

}  // namespace

std::int64_t resident_bytes(int process) {
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), process == 0 ? "/proc/self/statm" : "/proc/%d/statm",
                process);
  const int file = open(text.data(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const ssize_t size = read(file, text.data(), text.size() - 1);
  close(file);
  text[std::max<ssize_t>(size, 0)] = '\0';
  // The first number is the size of the address space.
  char* second = nullptr;
  std::strtoll(text.data(), &second, 10);
  return std::strtoll(second, nullptr, 10) * sysconf(_SC_PAGESIZE);
}

std::optional<std::int64_t> control_group_limit(const std::filesystem::path& root) {
  std::optional<std::int64_t> lowest;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:PATH. Version 2 names no controllers.
  for (std::string line; std::getline(groups, line);) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string::npos) continue;
    const bool unified = second == first;
    if (!unified && line.substr(first, second - first).find("memory") == std::string::npos)
      continue;
    const std::filesystem::path mount = root / (unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
    auto group = std::filesystem::path(line.substr(second + 1)).relative_path();
    for (bool top = false; !top; group = group.parent_path()) {
      top = group.empty();
      // Above memory.high a process is not killed but slowed to a crawl.
      for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
        if (std::int64_t limit = 0; std::ifstream(mount / group / name) >> limit)
          lowest = std::min(limit, lowest.value_or(limit));
      }
    }
  }
  return lowest;
}

std::int64_t affordable_bytes() {
  static const std::int64_t granted = [] {
    const std::int64_t machine = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    return std::min(machine, control_group_limit().value_or(machine));
  }();
  auto lowest = static_cast<rlim_t>(granted);
  for (const int resource : {RLIMIT_AS, RLIMIT_DATA, RLIMIT_RSS}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) lowest = std::min(lowest, limit.rlim_cur);
  }
  return static_cast<std::int64_t>(kAffordableShare * static_cast<double>(lowest));
}

std::int64_t megabytes_to_request(std::int64_t megabytes) {
  return static_cast<std::int64_t>(std::ceil(static_cast<double>(megabytes) / kAffordableShare));
}

bool is_out_of_memory(const std::exception& error) {
  const auto* const system = dynamic_cast<const std::system_error*>(&error);
  if (system == nullptr) return dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  return system->code() == std::errc::not_enough_memory ||
         system->code() == std::errc::resource_unavailable_try_again;
}

void prepare_to_throw() {
  [[maybe_unused]] const std::exception_ptr none = std::current_exception();
}

}  // namespace weft
