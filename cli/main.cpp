#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <new>

#include "base/budget.hpp"
#include "cli/command.hpp"
#include "formats/text/json.hpp"
#include "weft/error.hpp"

int main(int argc, char** argv) {
  using weft::cli::Exit;
  // EX_SOFTWARE of sysexits.h: no outcome that a script could mistake for an answer.
  constexpr int kInternalFault = 70;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const auto fail = [&](const char* status, const std::string& message, auto code) {
    fmt::print(stderr, "weft: {}\n", message);
    if (std::find(arguments.begin(), arguments.end(), "--json") != arguments.end()) {
      fmt::print("{}\n", to_json(weft::Node::Object{{"status", status}, {"reason", message}}));
    }
    return static_cast<int>(code);
  };
  try {
    const Exit exit = weft::cli::dispatch(arguments);
    if (std::fflush(stdout) != 0) throw weft::InputError("standard output cannot be written");
    return static_cast<int>(exit);
  } catch (const weft::InputError& error) {
    return fail("error", error.what(), Exit::BadInput);
  } catch (const std::system_error& error) {
    return fail("error", error.what(), Exit::BadInput);
  } catch (const weft::LimitReached& limit) {
    return fail("limit", limit.what(), Exit::Limit);
  } catch (const std::bad_alloc&) {
    return fail("limit", "out of memory", Exit::Limit);
  } catch (const std::exception& error) {
    return fail("error", std::string("internal fault: ") + error.what(), kInternalFault);
  }
}
