#include <cmath>

#include "tests/tools/bench/workshop.hpp"
#include "tools/bench/summary.hpp"

namespace weft::test {

TEST_CASE("a campaign runs every solver on every count, and writes its reports") {
  const Workshop shop;
  const ProcessResult run =
      shop.bench({shop.room("-k", "1,2:9:2"),
                  {"--variant", "@<two>=--solver cbs --threads 2", "--jobs", "2"},
                  shop.peer("peer", kHonestPeer),
                  {"--reference", shop.path("optima.csv")}});
  CAPTURE(run.errors);
  REQUIRE(run.exit_code == 0);
  CHECK(shop.column("cost") == Words{"3", "6", "12", "3", "6", "12"});
  CHECK(shop.column("reference") == shop.column("cost"));
  CHECK(shop.column("solver")[0] == "'@<two>");
  CHECK(to_number(shop.column("peak_mb")[0]) > 1);
  CHECK(Json(run.output).at("solvers").items()[0].at("checked").number() == 3);
  for (const char* plot : {"out/cactus.svg", "out/success.svg"}) {
    CHECK(shop.text(plot).find("@&#60;two&#62;") != std::string::npos);
  }
  CHECK(shop.text("out/tracker.csv").find("room,random,1,2,6,6,\"rrr\nrrr\"") != std::string::npos);
}

TEST_CASE("a campaign that certifies counts what passed, and submits only those bounds") {
  const Workshop shop;
  const ProcessResult run = shop.bench({shop.room("-k", "1,2"), {"--certify"}});
  CAPTURE(run.errors);
  REQUIRE(run.exit_code == 0);
  CHECK(Json(run.output)
            .at("solvers")
            .items()[0]
            .at("certificates")
            .at("certified_optima")
            .number() == 2);
  CHECK(shop.column("certified_bound") == Words{"3", "6"});
  CHECK(shop.text("out/tracker.csv").find("room,random,1,2,6,6,") != std::string::npos);

  for (const auto& file : std::filesystem::directory_iterator(shop.path("out/runs/auto"))) {
    std::string record = read_text(file.path()).text;
    write_file(file.path(), record.replace(record.find("certified_bound"), 1, "_"));
  }
  CHECK(shop.bench({{"--report"}}).exit_code == 0);
  CHECK(shop.text("out/tracker.csv").find("room,random,1,2,,6,") != std::string::npos);
}

TEST_CASE("only runs of the campaign's own problem count, at the Tracker's costs") {
  const Workshop shop;
  // The first agent follows the second, and the third never moves.
  shop.put(
      "scen/room-random-1.scen",
      "version 1\n0 room.map 4 4 0 0 1 0 1\n0 room.map 4 4 1 0 2 0 1\n0 room.map 4 4 3 3 3 3 0\n");
  CHECK(shop.bench({shop.room("-k", "3"), {"--variant", "x=--no-following", "--solvers", "cbs"}})
            .exit_code == 0);
  CHECK(shop.column("lower_bound") == Words{"2", "3"});
  CHECK_THAT(shop.text("out/tracker.csv"), mentions("room,random,1,3,2,3,\"r\nr\nw\""));
}

TEST_CASE("a table may write its whole numbers with a point, and says so if it matches nothing") {
  const Workshop shop;
  const std::vector<Words> options = {shop.room("-k", "2"),
                                      {"--reference", shop.path("optima.csv")}};
  shop.put("optima.csv", "map,scen,agents,soc\nroom,1.0,2.0,6.0\n");
  CHECK(shop.bench(options).exit_code == 0);
  CHECK(shop.column("reference") == Words{"6"});
  shop.put("optima.csv", "map,scen,agents,soc\nroom,1.5,2,6\n");
  CHECK_THAT(shop.bench(options).errors, mentions("optima.csv:2"));
  shop.put("optima.csv", "map,scen,agents,soc\nhall,1,2,6\n");
  CHECK_THAT(shop.bench(options).errors, mentions("no row of the references"));
}

TEST_CASE("a folder takes shards of its campaign while that runs, but no other campaign") {
  const Workshop shop;
  const auto inner = [&](const std::string& arguments) {
    return "'" + program_path().string() + "' bench \"$2/out\" " + arguments +
           " 2>>\"$2/said\"; echo $? >>\"$2/codes\"; ";
  };
  const std::string script = "if [ $1 = 1 ]; then " + inner("--shard 2/2") +
                             inner("--data \"$2\" --maps room -k 3") + "fi; " + kHonestPeer;
  CHECK(shop.bench({shop.room("-k", "1,2"), shop.peer("peer", script)}).exit_code == 0);
  CHECK(shop.text("codes") == "0\n2\n");
  CHECK_THAT(shop.text("said"), mentions("another campaign"));
  CHECK(shop.text("calls") == "2\n1\n");
}

TEST_CASE("a run that the machine lost is made again") {
  const Workshop shop;
  const std::string script = "[ -e \"$2/mended\" ] || kill -KILL $$; " + kHonestPeer;
  CHECK(shop.bench({shop.room("-k", "1"), shop.peer("peer", script)}).exit_code == 0);
  CHECK(shop.column("status") == Words{"error"});
  shop.put("mended", "");
  CHECK(shop.bench({}).exit_code == 0);
  CHECK(shop.column("status") == Words{"optimal"});
}

TEST_CASE("a ladder leaves a row at its first failure") {
  const Workshop shop;
  shop.put("ladder.csv", "map,scen,step\nroom,1,1\n");
  const Words ladder = {"--ladder", shop.path("ladder.csv"), "--data", shop.path("")};
  const auto statuses = [&](const std::string& failure, const Words& limit) {
    const std::string script = "if [ $1 = 2 ]; then " + failure + "; fi; echo cost 3";
    CHECK(shop.bench({ladder, shop.peer("peer", script), limit}).exit_code == 0);
    return shop.column("status");
  };
  CHECK(statuses("exit 9", {}) == Words{"optimal", "error"});
  CHECK(statuses("sleep 60", {"--time-limit", "1"}) == Words{"optimal", "limit"});
  CHECK(statuses("x=a; while :; do x=$x$x; done", {"--memory-limit", "100"}) ==
        Words{"optimal", "limit"});
  CHECK(shop.column("reason")[1] == "memory limit");
}

TEST_CASE("a cost that contradicts the reference or another solver fails the campaign") {
  const Workshop shop;
  const Words dear = shop.peer("dear", "echo cost 7");
  const Words reference = {"--reference", shop.path("optima.csv")};
  CHECK(shop.bench({shop.room("-k", "2"), dear, reference}).exit_code == 1);
  CHECK(shop.bench({shop.room("-k", "2"), dear, {"--solvers", "cbs"}}).exit_code == 1);
  CHECK(shop.bench({shop.room("-k", "2"), dear, reference, {"--inexact", "dear"}}).exit_code == 0);
  CHECK(shop.bench({shop.room("-k", "3"), dear, reference, {"--inexact", "dear"}}).exit_code == 1);
}

TEST_CASE("a sample depends on its seed alone") {
  const Workshop shop;
  const auto sample = [&](const char* seed) {
    const Words options = {"--sample",  "2",           "--seed",      seed,
                           "--data",    shop.path(""), "--reference", shop.path("optima.csv"),
                           "--solvers", "cbs"};
    CHECK(shop.bench({options}).exit_code == 0);
    return shop.column("agents");
  };
  const Words first = sample("1");
  CHECK(first.size() == 2);
  CHECK(sample("1") == first);
  CHECK((sample("2") != first || sample("3") != first || sample("4") != first));
}

TEST_CASE("a killed campaign resumes with no run lost or doubled") {
  const Workshop shop;
  const std::string signal = GENERATE("KILL", "INT");
  const std::string script = "if [ $1 = 3 ] && mkdir \"$2/once\"; then kill -" + signal +
                             " $PPID; exec sleep 60; fi; " + kHonestPeer;
  CHECK(shop.bench({shop.room("--step", "1"), shop.peer("peer", script)}).exit_code ==
        (signal == "INT" ? 4 : 137));
  CHECK(shop.bench({{"--report"}}).exit_code == 4);
  CHECK(shop.column("agents") == Words{"1", "2"});
  CHECK(shop.bench({}).exit_code == 0);
  CHECK(shop.column("agents") == Words{"1", "2", "3", "4"});
  CHECK(shop.text("calls") == "1\n2\n3\n4\n");
}

TEST_CASE("mistakes in a campaign are refused") {
  const Workshop shop;
  const std::vector<std::pair<Words, std::string>> slips = {
      {{"--peer", "p=solver {agnets}", "--cost-pattern", "p=(1)"}, "did you mean 'agents'"},
      {{"--peer", "p=solver"}, "needs --cost-pattern"},
      {{"--peer", "p=solver", "--cost-pattern", "p=cost"}, "parentheses"},
      {{"--peer", "p=./absent", "--cost-pattern", "p=(1)"}, "cannot run"},
      {{"--variant", "v=--thraeds 2"}, "did you mean '--threads'"},
      {{"--solvers", "cbs,cbs"}, "two solvers"},
      {{"--goals", "2"}, "--finish"},
      {{"--anonymous", "--reference", shop.path("optima.csv")}, "no column 'makespan'"}};
  for (const auto& [options, cause] : slips) {
    const ProcessResult run = shop.bench({shop.room("-k", "1"), options});
    CAPTURE(run.errors);
    CHECK(run.exit_code == 2);
    CHECK(run.errors.find(cause) != std::string::npos);
  }
  shop.put("out/campaign.json", R"({"version": 2})");
  CHECK(shop.bench({}).errors.find("version 2") != std::string::npos);
}

TEST_CASE("weft is compared with the faster peer on each problem") {
  bench::Campaign campaign;
  campaign.entrants = {{"weft", {}}, {"a", {"a"}, "(1)"}, {"b", {"b"}, "(1)"}};
  campaign.series = {{"room.scen", "room.map", {}, {1, 2, 3, 4}}};
  const std::vector<std::vector<double>> seconds = {
      {0.03, 0.1, 0.5}, {0.02, 0.8, 1, 10}, {0.01, 0.4, 8}};
  bench::Results results;
  for (std::size_t who = 0; who < seconds.size(); ++who) {
    for (int rung = 0; rung < std::ssize(seconds[who]); ++rung) {
      results.measurements.push_back({{campaign.series.data(), rung + 1, &campaign.entrants[who]},
                                      {bench::Outcome::Optimal, 1, {}, seconds[who][rung]}});
    }
  }
  results.spared.push_back({campaign.series.data(), 4, campaign.entrants.data()});
  const bench::Summary summary = summarise(campaign, results);
  const bench::Comparison comparison = summary.scores[0].comparison.value();
  CHECK(summary.scores[0].total() == 3);
  CHECK(comparison.speedup.value() == Approx(std::cbrt(4 * 2 * 1)));
  CHECK(comparison.worst_lag.value() == Approx(0.02));
  CHECK(comparison.missed == 1);
}

TEST_CASE("a solver's label stays text in the summary") {
  const Workshop shop;
  REQUIRE(shop.bench({shop.room("-k", "1"), shop.peer("<b>a|b [x](y) *z*_", "exit 9")}).exit_code ==
          0);
  const std::string summary = shop.text("out/summary.md");
  CHECK_THAT(summary, mentions(R"(| &lt;b&gt;a\|b \[x\](y) \*z\*\_ |)"));
  CHECK(summary.find("<b>") == std::string::npos);
}

}  // namespace weft::test
