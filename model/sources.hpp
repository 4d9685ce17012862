// The code that a proven bound rests on. Two bounds confirm each other only if they share none.
#pragma once

#include <set>

#include "weft/names.hpp"

namespace weft {

enum class Source {
  Sat,
  ConflictSearch,
  JointSearch,
  Flow,
  IntegerProgram,
  Certificate,
  Bottleneck,
  Assignment,
  TourBound,
  Reachability,
  PebbleMotion,
  Exhaustion
};
constexpr auto names_of(Source /*tag*/) {
  return name_list("sat", "conflict search", "joint search", "flow", "integer program",
                   "certificate", "bottleneck assignment", "cheapest assignment", "tour bound",
                   "reachability", "pebble motion", "exhaustion");
}

using Sources = std::set<Source>;

}  // namespace weft
