// Course, Ben-Gurion, CBSH and Okumura's instances. Those that need a map get a small one.
#include "formats/problems/lists.hpp"

#include "weft/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    const weft::TextFile file = weft::decode_text("input", {data, size});
    const weft::ReadOptions options{.map = "bay.map"};
    if (is_course_instance(file)) parse_course_instance(file);
    if (is_ben_gurion_instance(file)) parse_ben_gurion_instance(file);
    if (is_cbsh_map(file)) parse_cbsh_map(file);
    if (is_cbsh_agents(file)) parse_cbsh_agents(file, options);
    if (is_okumura_instance(file)) parse_okumura_instance(file, options);
  } catch (const weft::InputError&) {
    return 0;
  }
  return 0;
}
