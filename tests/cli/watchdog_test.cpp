#include "cli/watchdog.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/catch.hpp"

namespace weft::test {
namespace {

/// The exit code of a process whose work takes this long under a watchdog that gives up with 4.
int exit_code_of(double time_limit, std::chrono::milliseconds work) {
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    const Budget budget(SolveOptions{.time_limit = time_limit});
    {
      const cli::Watchdog watchdog(budget, [] { return cli::Exit::Limit; });
      std::this_thread::sleep_for(work);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WEXITSTATUS(status);
}

}  // namespace

TEST_CASE("the watchdog ends work that ignores its budget, and no other") {
  CHECK(exit_code_of(0.01, std::chrono::minutes(5)) == 4);
  CHECK(exit_code_of(1000, std::chrono::milliseconds(200)) == 0);
}

}  // namespace weft::test
