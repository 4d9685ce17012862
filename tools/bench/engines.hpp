// A campaign's jobs for other programs to run. Each job stores its records in the campaign's
// folder, as a local run does.
#pragma once

#include "tools/bench/campaign.hpp"

namespace weft::bench {

enum class Engine { Parallel, Slurm };
constexpr auto names_of(Engine /*tag*/) { return name_list("parallel", "slurm"); }

struct EmittedJobs {
  std::filesystem::path file;
  /// The shell command that starts them.
  std::string start;
};

EmittedJobs emit_jobs(Engine engine, const std::filesystem::path& folder, const Campaign& campaign,
                      const std::filesystem::path& weft);

}  // namespace weft::bench
