// Checks that must not pass, or not without saying what they are about.
#include "tests/cli/desk.hpp"

namespace weft::test {
namespace {

class Corridors : public Desk {
 public:
  Corridors() {
    file("two.map", "height 2\nwidth 5\nmap\n.....\n.....\n");
    file("two.scen", "version 1\n0 two.map 5 2 0 0 4 0\n0 two.map 5 2 0 1 4 1\n");
  }
};

TEST_CASE("a plan that is cut short is not valid against a bare map") {
  const Corridors desk;
  const std::string format = GENERATE("lacam", "yaml");
  REQUIRE(desk.shell("weft solve two.scen -o plan.json && "
                     "weft convert two.scen --plan plan.json -o whole.txt --format " +
                     format)
              .exit_code == 0);
  CHECK_THAT(desk.shell("weft validate two.map --plan whole.txt").output,
             mentions("valid: soc 8 for 2 agents, with the plan's own starts and goals"));
  REQUIRE(desk.shell("head -n -3 whole.txt > short.txt").exit_code == 0);
  for (const std::string command : {"validate", "crosscheck", "schedule"}) {
    const ProcessResult run = desk.shell("weft " + command + " two.map --plan short.txt");
    CHECK(run.exit_code == 1);
    CHECK_THAT(run.output, mentions("incomplete: the file states soc 8"));
  }
}

TEST_CASE("a plan that has lost its last agents says so in the verdict, or fails") {
  const Corridors desk;
  const std::string steps = "solution=\n0:(0,0),\n1:(1,0),\n2:(2,0),\n3:(3,0),\n4:(4,0),\n";
  desk.file("silent.txt", steps);
  const std::string scope = "soc 4 for the first 1 of the scenario's 2 agents";
  CHECK_THAT(desk.shell("weft validate two.scen --plan silent.txt").output,
             mentions("valid: " + scope));
  CHECK_THAT(desk.shell("weft crosscheck two.scen --plan silent.txt").output,
             mentions("optimal: " + scope));

  desk.file(
      "stated.txt",
      GENERATE_COPY("agents=2\n" + steps, "starts=(0,0),(0,1),\n" + steps,
                    std::string(R"({"agents": 2, "paths": [[[0,0],[1,0],[2,0],[3,0],[4,0]]]})")));
  for (const std::string command :
       {"validate two.scen", "validate two.scen -k 1", "crosscheck two.scen"}) {
    const ProcessResult run = desk.shell("weft " + command + " --plan stated.txt");
    CHECK(run.exit_code == 1);
    CHECK_THAT(run.output, mentions("states 2 agents, but has paths for 1"));
  }
}

TEST_CASE("an optimum that rests on an outside solver's word says so, and a wrong word is named") {
  if (!have_program("cadical")) return;
  const Desk desk;
  desk.passing();
  const std::string solve = "weft solve passing.json --solver mdd-sat --json ";
  const Json trusting = desk.json(solve + "--sat-command 'cadical -q'");
  CHECK(trusting.at("rests_on").text() == "cadical -q");
  CHECK_THAT(trusting.at("warnings").items().at(0).text(),
             mentions("word of the SAT command 'cadical -q'"));
  const Json proven = desk.json(solve + "--sat-command 'cadical -q' --certificate proof");
  CHECK(!proven.root().find("rests_on"));
  CHECK(!proven.root().find("warnings"));

  // One liar always says no. The other does so for the first four bounds, of which 7 is the last.
  desk.file("never", "echo s UNSATISFIABLE");
  desk.file("late",
            "echo >> calls; [ $(wc -l < calls) -le 4 ] && echo s UNSATISFIABLE || cadical -q $1");
  for (const std::string options :
       {"--sat-command 'sh never'",
        "--sat-command 'sh late' --without anytime --certificate proof"}) {
    const ProcessResult run = desk.shell(solve + options);
    CHECK(run.exit_code == 2);
    CHECK_THAT(run.errors,
               mentions("weft: the SAT command 'sh ") && mentions("gave a wrong answer"));
  }
  CHECK_THAT(
      desk.shell("weft crosscheck passing.json --solvers cbs,mdd-sat --sat-command 'sh never'")
          .output,
      mentions("word of the SAT command 'sh never'"));
}

TEST_CASE("a certificate cannot keep one of its formulas from outside checkers") {
  const Desk desk;
  desk.take({"hidden-obligation"});
  const ProcessResult hidden = desk.shell("weft-check hidden-obligation --obligations first");
  CHECK(hidden.exit_code == 1);
  CHECK_THAT(hidden.output, mentions("cut-2: its proof runs past the end"));
  CHECK(desk.shell("sed -i s/266/265/ hidden-obligation/cuts.json && "
                   "weft-check hidden-obligation --obligations second >&2 && ls second")
            .output == "bound.cnf\nbound.drat\ncut-2.cnf\ncut-2.drat\n");
}

}  // namespace
}  // namespace weft::test
