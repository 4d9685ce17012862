// How much memory the process uses, and how much the system lets it have.
#pragma once

#include <cstdint>
#include <exception>
#include <filesystem>
#include <optional>

namespace weft {

inline constexpr std::int64_t kMegabyte = 1 << 20;

/// Of a process, by default this one. Allocates nothing, since memory may have run out.
std::int64_t resident_bytes(int process = 0);

/// What a run may keep resident and still end by itself, before the system kills it.
std::int64_t affordable_bytes();

/// What the system has to grant for `megabytes` to be affordable.
std::int64_t megabytes_to_request(std::int64_t megabytes);

/// The lowest memory limit of the process's control groups and their ancestors, in version 1 or 2.
/// `root` is where /proc and /sys are found.
std::optional<std::int64_t> control_group_limit(const std::filesystem::path& root = "/");

/// Whether an exception says that there was no memory, for an allocation or for a thread.
bool is_out_of_memory(const std::exception& error);

/// For a new thread. Where the C++ runtime was loaded late, as by Python, a thread's first
/// exception allocates memory, and the process ends if there is none. This allocates it while there
/// is.
void prepare_to_throw();

}  // namespace weft
