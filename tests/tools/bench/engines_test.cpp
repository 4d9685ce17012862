#include "tests/tools/bench/workshop.hpp"

namespace weft::test {

TEST_CASE("GNU parallel runs the emitted jobs") {
  if (!have_program("parallel")) return;
  const Workshop shop;
  const ProcessResult emitted =
      shop.bench({shop.room("-k", "1:4"), shop.peer("peer", kHonestPeer), {"--emit", "parallel"}});
  REQUIRE(run_process({"sh", "-c", Json(emitted.output).at("start").text()}, {}).exit_code == 0);
  CHECK(shop.bench({{"--report"}}).exit_code == 0);
  CHECK(shop.column("cost") == Words{"3", "6", "9", "12"});
  CHECK(shop.text("calls").size() == 8);
}

TEST_CASE("the tasks of a Slurm array share the jobs, and copies of a folder merge") {
  const Workshop shop;
  REQUIRE(shop.bench({shop.room("-k", "1:3"), {"--solvers", "cbs", "--emit", "slurm"}}).exit_code ==
          0);
  CHECK(shop.text("out/jobs.sbatch").find("#SBATCH --array=1-3\n") != std::string::npos);
  std::filesystem::copy(shop.path("out"), shop.path("copy"));
  for (const std::string task : {"1", "3"}) {
    const Words command = {"env", "SLURM_ARRAY_TASK_ID=" + task, "sh",
                           shop.path("out/jobs.sbatch")};
    CHECK(run_process(command, {}).exit_code == 0);
  }
  CHECK(shop.bench({{"--report"}}).exit_code == 4);
  CHECK(run_weft({"bench", shop.path("copy"), "--shard", "2/3"}).exit_code == 0);
  CHECK(shop.bench({{"--merge", shop.path("copy"), shop.path("copy")}}).exit_code == 0);
  CHECK(shop.column("agents") == Words{"1", "2", "3"});
}

TEST_CASE("a Slurm job asks for its threads, and runs where the campaign was defined") {
  const Workshop shop;
  shop.put("answer.txt", "cost 3\n");
  const Words define = {program_path(),
                        "bench",
                        "out",
                        "--data",
                        ".",
                        "--maps",
                        "room",
                        "-k",
                        "1",
                        "--variant",
                        "two=--threads 2",
                        "--peer",
                        "peer=cat answer.txt",
                        "--cost-pattern",
                        "peer=cost ([0-9]+)",
                        "--emit",
                        "slurm"};
  REQUIRE(run_process(define, {}, {.directory = shop.path("")}).exit_code == 0);
  CHECK_THAT(shop.text("out/jobs.sbatch"),
             mentions("--cpus-per-task=2\n") && mentions("--requeue\n"));
  CHECK(shop.bench({}).exit_code == 0);
  CHECK(shop.column("cost") == Words{"3", "3"});
}

TEST_CASE("a Slurm job asks for so much memory that a run can use all of its limit") {
  const Workshop shop;
  REQUIRE(
      shop.bench({shop.room("-k", "1"), {"--memory-limit", "4096", "--emit", "slurm"}}).exit_code ==
      0);
  const std::string script = shop.text("out/jobs.sbatch");
  const int asked = std::stoi(script.substr(script.find("--mem=") + 6));
  CHECK(0.85 * asked >= 4096);
  CHECK(asked < 5200);
}

}  // namespace weft::test
