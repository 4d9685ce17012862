// Files as people's editors and systems save them.
#include "formats/text/text.hpp"
#include "tests/formats/files.hpp"
#include "tests/support/cases.hpp"

namespace weft::test {
namespace {

std::string widened(const std::string& ascii, std::size_t bytes, bool big_endian) {
  std::string wide;
  for (const char letter : ascii) {
    std::string unit(bytes, '\0');
    (big_endian ? unit.back() : unit.front()) = letter;
    wide += unit;
  }
  return wide;
}

std::vector<std::string> saved_forms(const std::string& text) {
  const std::string windows = replaced(text, "\n", "\r\n");
  return {windows,
          replaced(text, "\n", "\r"),
          "\xEF\xBB\xBF" + windows,
          "\xFF\xFE" + widened(windows, 2, false),
          "\xFE\xFF" + widened(text, 2, true),
          widened(text, 2, false),
          std::string("\xFF\xFE\0\0", 4) + widened(text, 4, false),
          "\n" + replaced(text, "\n", " \n\n"),
          std::string(trim(text)),
          windows + "\x1A"};
}

}  // namespace

TEST_CASE("encodings, line ends and blank lines do not change a problem") {
  const Files files;
  for (const std::string& text :
       {kBayJson, kBayScenario, kBayYaml, kBayMpf, kTourMhpf, kDepotMap, kDepotTasks}) {
    ReadOptions options;
    if (text == kDepotTasks) options.map = files.path("depot.map");
    const std::string expected = json_of(files.problem(text, options));
    for (const std::string& form : saved_forms(text)) {
      CHECK(json_of(files.problem(form, options)) == expected);
    }
  }
  const std::string expected = json_of(files.problem(kBayScenario));
  for (const std::string& form : saved_forms(kBayMap)) {
    files.put("bay.map", form);
    CHECK(json_of(files.problem(kBayScenario)) == expected);
  }
}

TEST_CASE("nor do they change a plan") {
  const Files files;
  for (const auto& [format, text] : kBayPlans) {
    for (const std::string& form : saved_forms(text)) {
      CHECK(files.plan(form).plan.paths == files.plan(text).plan.paths);
    }
  }
}

TEST_CASE("spaces may stand for tabs, and headers be in any letter case") {
  const Files files;
  files.put("bay.map", "TYPE Octile\nWidth\t3\nHEIGHT  2\nMap\n...\n@.T");
  const std::string scenario =
      replaced(replaced(kBayScenario, "\t", "  "), "version 1", "Version 1.0");
  CHECK(json_of(files.problem(scenario)) == json_of(files.problem(kBayJson)));
  CHECK(files.plan("Results, by agents\nAGENTS;Solution Plan\n2E+00;\"rdur\nwll\"")
            .plan.paths.size() == 2);
}

TEST_CASE("UTF-16 keeps letters beyond ASCII") {
  const std::string bytes("\xFF\xFE\xE9\x00\x30\x57\x3E\xD8\x16\xDD", 10);
  CHECK(decode_text("file", bytes).text == "é地🤖");
  check_refusal([&] { decode_text("file", bytes.substr(0, 8)); }, {"not valid UTF-16"});
}

TEST_CASE("what is not text is called so") {
  check_refusal([] { decode_text("file", "\x1F\x8B\x08"); }, {"compressed"});
  check_refusal([] { decode_text("file", std::string("abc\nd\0", 6)); }, {"file:2", "zero byte"});
}

}  // namespace weft::test
