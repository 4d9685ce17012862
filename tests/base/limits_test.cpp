#include "base/atomic_file.hpp"
#include "base/memory.hpp"
#include "base/process.hpp"
#include "tests/support/catch.hpp"

namespace weft::test {

TEST_CASE("the lowest limit of a control group and its ancestors counts") {
  const TemporaryFolder root;
  const auto put = [&](const std::string& name, const std::string& text) {
    create_directories((root.path() / name).parent_path());
    write_file(root.path() / name, text);
  };
  CHECK(!control_group_limit(root.path()));
  put("proc/self/cgroup", "0::/slurm/job/step\n");
  put("sys/fs/cgroup/slurm/job/step/memory.max", "max\n");
  CHECK(!control_group_limit(root.path()));
  put("sys/fs/cgroup/slurm/job/memory.max", "5000\n");
  put("sys/fs/cgroup/memory.max", "9000\n");
  CHECK(control_group_limit(root.path()) == 5000);
  put("sys/fs/cgroup/slurm/memory.high", "4000\n");
  CHECK(control_group_limit(root.path()) == 4000);
  put("proc/self/cgroup", "3:cpu:/other\n2:memory:/box\n");
  put("sys/fs/cgroup/memory/box/memory.limit_in_bytes", "700\n");
  CHECK(control_group_limit(root.path()) == 700);
}

TEST_CASE("a program that ignores the request to end is killed") {
  const ProcessResult run = run_process({"sh", "-c", "trap '' TERM; echo ready; sleep 600"},
                                        Budget(SolveOptions{.time_limit = 0.5}));
  CHECK(run.exit_code == (run.output.empty() ? 143 : 137));
}

}  // namespace weft::test
