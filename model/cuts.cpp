#include "model/cuts.hpp"

#include <algorithm>

namespace weft {

void keep_lowest_costs(Cut& cut) {
  std::sort(cut.begin(), cut.end());
  const auto same_agent = [](Lateness a, Lateness b) { return a.agent == b.agent; };
  cut.erase(std::unique(cut.begin(), cut.end(), same_agent), cut.end());
}

void ProvenDelay::add(const ProvenDelay& other) {
  steps += other.steps;
  lists.insert(lists.end(), other.lists.begin(), other.lists.end());
}

CoreList ProvenDelay::cores() const {
  CoreList all;
  for (const auto& [list, count] : lists) {
    const int earlier = all.count();
    for (const CoreId id : IndexRange<CoreId>(count)) {
      for (CoreMember& member : all.emplace_back((*list)[id]).members) {
        if (member.core.valid()) member.core = CoreId(earlier + member.core.value());
      }
    }
  }
  return all;
}

}  // namespace weft
