#pragma once

#include <string>
#include <vector>

#include "base/atomic_file.hpp"
#include "formats/text/csv.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace weft::test {

using Words = std::vector<std::string>;

/// A folder with a scenario in which k agents cross a room side by side, at a cost of 3k.
/// Its name would break any command that a shell gets unquoted.
class Workshop {
 public:
  Workshop() {
    std::filesystem::create_directories(path("scen"));
    std::filesystem::create_directories(path("maps"));
    put("maps/room.map", "type octile\nheight 4\nwidth 4\nmap\n....\n....\n....\n....\n");
    std::string scenario = "version 1\n";
    for (const std::string row : {"0", "1", "2", "3"}) {
      scenario += "0 room.map 4 4 0 " + row + " 3 " + row + " 3\n";
    }
    put("scen/room-random-1.scen", scenario);
    put("optima.csv", "map,scen,agents,soc\nroom,1,1,3\nroom,1,2,6\nroom,1,3,9\nroom,1,4,12\n");
  }

  [[nodiscard]] std::string path(const std::string& name) const {
    return folder_.path() / "it's $a {map}" / name;
  }
  void put(const std::string& name, const std::string& text) const { write_file(path(name), text); }
  [[nodiscard]] std::string text(const std::string& name) const {
    return read_text(path(name)).text;
  }

  /// Options for a peer that runs `script` with the agent count as $1 and this folder as $2.
  [[nodiscard]] Words peer(const std::string& label, const std::string& script) const {
    put("peer.sh", script);
    return {"--peer",
            label + "=sh -c '. \"$2/peer.sh\"' - {agents} " + (folder_.path() / "link").string(),
            "--cost-pattern", label + "=cost ([0-9]+)"};
  }

  /// Runs `weft bench` on the folder "out". With options, the campaign is on the room.
  [[nodiscard]] ProcessResult bench(const std::vector<Words>& options) const {
    std::error_code exists;
    std::filesystem::create_directory_symlink(path(""), folder_.path() / "link", exists);
    Words arguments = {"bench", path("out"), "--json"};
    for (const Words& words : options)
      arguments.insert(arguments.end(), words.begin(), words.end());
    return run_weft(arguments);
  }
  [[nodiscard]] Words room(const std::string& option, const std::string& value) const {
    return {"--data", path(""), "--maps", "room", option, value};
  }

  [[nodiscard]] Words column(std::string_view name) const {
    const TextFile file = read_text(path("out/results.csv"));
    const CsvTable table(file, "map");
    Words cells;
    for (const CsvRow& row : table.rows()) cells.push_back(row.cells[table.column(name)]);
    return cells;
  }

 private:
  TemporaryFolder folder_;
};

inline const std::string kHonestPeer = "echo $1 >>\"$2/calls\"; echo cost $(($1 * 3)) >&2";

}  // namespace weft::test
