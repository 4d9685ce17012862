#include "encoder/sat/cardinality.hpp"

#include <algorithm>
#include <utility>

#include "weft/error.hpp"

namespace weft {
namespace {

Tally add_tallies(Tally first, Tally second, Cost most, Sink& sink) {
  if (first.empty()) return second;
  if (second.empty()) return first;
  Totalizer totalizer(std::vector<Tally>{std::move(first), std::move(second)});
  Tally sum;
  for (int count = 0; count < totalizer.most() && count <= most; ++count) {
    sum.push_back(totalizer.exceeds(count, sink));
  }
  return sum;
}

/// The sequential counter of Sinz (2005). A literal that is repeated, as a weight, is one step.
Tally count_in_sequence(std::span<const Lit> lits, Cost most, Sink& sink) {
  Tally count;
  for (auto at = lits.begin(); at != lits.end();) {
    const auto end = std::find_if(at, lits.end(), [&](Lit lit) { return lit != *at; });
    count = add_tallies(std::move(count), {at, end}, most, sink);
    at = end;
  }
  return count;
}

void order_pair(Lit& high, Lit& low, Sink& sink) {
  if (high == low) return;
  const Lit either = sink.fresh();
  const Lit both = sink.fresh();
  sink.add({~high, either});
  sink.add({~low, either});
  sink.add({~high, ~low, both});
  high = either;
  low = both;
}

/// The odd-even merge sort of Batcher (1968), which brings the true literals to the front.
Tally count_by_sorting(std::vector<Lit> lits, Sink& sink) {
  const std::size_t size = lits.size();
  for (std::size_t run = 1; run < size; run *= 2) {
    for (std::size_t gap = run; gap > 0; gap /= 2) {
      for (std::size_t block = gap % run; block + gap < size; block += 2 * gap) {
        for (std::size_t i = block; i < block + gap && i + gap < size; ++i) {
          if (i / (2 * run) == (i + gap) / (2 * run)) order_pair(lits[i], lits[i + gap], sink);
        }
      }
    }
  }
  return lits;
}

}  // namespace

void Exclusions::store(Set& set, Lit lit) {
  stored_.push_back({lit, set.last_stored});
  set.last_stored = static_cast<int>(stored_.size()) - 1;
}

void Exclusions::add(Set& set, Lit lit, Sink& sink) {
  if (encoding_ == Exclusion::Pairwise) {
    for (int at = set.last_stored; at >= 0; at = stored_[at].previous) {
      sink.add({~lit, ~stored_[at].lit});
    }
    store(set, lit);
  } else if (encoding_ == Exclusion::Binary) {
    if (set.size == 0) {
      for (int rest = most_ - 1; rest > 0; rest /= 2) store(set, sink.fresh());
    }
    for (int at = set.last_stored, code = set.size; at >= 0; at = stored_[at].previous, code /= 2) {
      sink.add({~lit, code % 2 == 1 ? stored_[at].lit : ~stored_[at].lit});
    }
  } else {
    set.chain.add(lit, sink);
  }
  ++set.size;
}

void add_at_most_one(std::span<const Lit> lits, Exclusion encoding, Sink& sink) {
  constexpr std::size_t kShortList = 7;
  if (encoding == Exclusion::Auto && lits.size() <= kShortList) encoding = Exclusion::Pairwise;
  if (lits.size() < 2) return;
  Exclusions exclusions(encoding, static_cast<int>(lits.size()));
  Exclusions::Set set;
  for (const Lit lit : lits) exclusions.add(set, lit, sink);
}

GroupedSum::GroupedSum(std::vector<Tally> terms, Cost most)
    : parts_(std::make_move_iterator(terms.begin()), std::make_move_iterator(terms.end())),
      most_(most) {}

Tally GroupedSum::add_up(std::span<const int> parts, Sink& sink) {
  if (parts.empty()) return {};
  if (parts.size() > 1) {
    Tally first = add_up(parts.first(parts.size() / 2), sink);
    Tally second = add_up(parts.subspan(parts.size() / 2), sink);
    return add_tallies(std::move(first), std::move(second), most_, sink);
  }
  const int part = parts.front();
  if (part < 0 || part >= std::ssize(parts_) || !parts_[part]) {
    throw InputError("the groups of the model do not fit its cost");
  }
  Tally tally = std::move(*parts_[part]);
  parts_[part].reset();
  return tally;
}

int GroupedSum::group(std::span<const int> parts, Sink& sink) {
  parts_.emplace_back(add_up(parts, sink));
  return static_cast<int>(parts_.size()) - 1;
}

Lit GroupedSum::above(int part, Cost value) const {
  const std::optional<Tally>& tally = parts_[part];
  return tally && value < std::ssize(*tally) ? (*tally)[value] : Lit::falsity();
}

void GroupedSum::close(Sink& sink) {
  std::vector<int> rest;
  Cost highest = 0;
  for (int part = 0; part < std::ssize(parts_); ++part) {
    const std::optional<Tally>& tally = parts_[part];
    if (!tally) continue;
    rest.push_back(part);
    highest += std::ssize(*tally);
  }
  if (highest > most_) sink.add({~above(group(rest, sink), most_)});
}

void limit_sum(std::vector<Tally> terms, Cost most, const ModelOptions& options, Sink& sink) {
  if (options.cardinality == Cardinality::Totalizer) {
    GroupedSum sum(std::move(terms), most);
    for (const std::vector<int>& parts : options.groups) sum.group(parts, sink);
    return sum.close(sink);
  }
  std::vector<Lit> lits;
  for (const Tally& term : terms) lits.insert(lits.end(), term.begin(), term.end());
  if (std::ssize(lits) <= most) return;
  const Tally count = options.cardinality == Cardinality::Sequential
                          ? count_in_sequence(lits, most, sink)
                          : count_by_sorting(std::move(lits), sink);
  sink.add({~count[most]});
}

}  // namespace weft
