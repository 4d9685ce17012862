// The files that only come with another: maps, kiva task lists and tables.
#include <functional>

#include "formats/problems/kiva.hpp"
#include "formats/problems/movingai.hpp"
#include "formats/text/csv.hpp"
#include "weft/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using weft::TextFile;
  static const weft::Problem warehouse = weft::parse_kiva_map({"map", "2,4\n3\n2\n9\nr.e@\ne.er"});
  static const std::vector<std::function<void(const TextFile&)>> readers = {
      weft::parse_map, weft::parse_kiva_map,
      [](const TextFile& file) { parse_kiva_tasks(file, warehouse); },
      [](const TextFile& file) { const weft::CsvTable table(file, "map"); }};
  for (const auto& read : readers) {
    try {
      read(weft::decode_text("input", {data, size}));
    } catch (const weft::InputError&) {
      continue;
    }
  }
  return 0;
}
