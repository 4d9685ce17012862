#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <new>

#include "base/budget.hpp"
#include "base/memory.hpp"
#include "base/printable.hpp"
#include "cli/command.hpp"
#include "formats/text/json.hpp"
#include "weft/error.hpp"

int main(int argc, char** argv) {
  using weft::cli::Exit;
  // EX_SOFTWARE of sysexits.h: no outcome that a script could mistake for an answer.
  constexpr int kInternalFault = 70;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const auto fail = [&](const char* status, const std::string& message, auto code) {
    std::fprintf(stderr, "weft: %s\n", weft::printable(message).c_str());
    if (std::find(arguments.begin(), arguments.end(), "--json") != arguments.end()) {
      std::puts(to_json(weft::Node::Object{{"status", status}, {"reason", message}}).c_str());
    }
    return static_cast<int>(code);
  };
  // A file that outgrows its limit is then an error like any other, and not the end of the process.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const Exit exit = weft::cli::dispatch(arguments);
    if (std::fflush(stdout) != 0) throw weft::InputError("standard output cannot be written");
    return static_cast<int>(exit);
  } catch (const weft::InputError& error) {
    return fail("error", error.what(), Exit::BadInput);
  } catch (const weft::LimitReached& limit) {
    return fail("limit", limit.what(), Exit::Limit);
  } catch (const std::exception& error) {
    if (weft::is_out_of_memory(error)) return fail("limit", weft::kMemoryLimit, Exit::Limit);
    if (dynamic_cast<const std::system_error*>(&error) != nullptr)
      return fail("error", error.what(), Exit::BadInput);
    return fail("error", std::string("internal fault: ") + error.what(), kInternalFault);
  }
}
