#include "mdd/pair_reach.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mdd/tuning.hpp"
#include "model/motion/collision.hpp"

namespace weft {
namespace {

constexpr int kPairsPerMicrosecond = 1 << 11;

}  // namespace

PairReach::PairReach(const Graph& graph, const Rules& rules, const Budget& budget)
    : rules_(rules), margin_(margin_of(rules)), budget_(budget), first_on_(graph, -1) {}

template <class Visit>
void PairReach::for_each_meeting(Places as, Places bs, Visit visit) {
  next_on_.resize(bs.size());
  for (int b = 0; b < std::ssize(bs); ++b) {
    if (bs[b].vertex.valid()) next_on_[b] = std::exchange(first_on_[bs[b].vertex], b);
  }
  for (int a = 0; a < std::ssize(as); ++a) {
    if (!as[a].vertex.valid()) continue;
    for (int b = first_on_[as[a].vertex]; b >= 0; b = next_on_[b]) visit(a, b);
  }
  for (const LayeredMdd::Place& place : bs) {
    if (place.vertex.valid()) first_on_[place.vertex] = -1;
  }
}

PairReach::Window PairReach::contact_window(const LayeredMdd& first, const LayeredMdd& second) {
  constexpr int kPlacesPerMicrosecond = 20;
  budget_.check(1 + (first.size() + second.size()) / kPlacesPerMicrosecond);
  Window window;
  for (Step step = 0; step <= std::max(first.settled(), second.settled()); ++step) {
    for (Step other = std::max(-1, step - contact_steps_of(rules_)); other <= step; ++other) {
      if (window.last == step) break;
      const auto touch = [&](int /*a*/, int /*b*/) {
        window = {std::min({window.first, other, step - 1}), step};
      };
      for_each_meeting(first.layer(step), second.layer(other), touch);
      if (other < step && margin_ > 0)
        for_each_meeting(first.layer(other), second.layer(step), touch);
    }
  }
  return window;
}

/// Whether a move onto the other's vertex is a swap depends on where it came from, which merged
/// rows forget. So those moves are taken out of `moved_` and followed one by one.
void PairReach::take_out_followers(const Move& rows, const Move& columns) {
  entries_.clear();
  for_each_meeting(rows.to, columns.from, [&](int to, int other) {
    moved_.clear(to, other);
    entries_.emplace_back(to, other);
  });
  if (entries_.empty()) return;
  const auto count = static_cast<int>(entries_.size());
  first_entry_.assign(rows.to.size(), count);
  for (int i = count - 1; i >= 0; --i) first_entry_[entries_[i].first] = i;
  for (int from = 0; from < reach_.rows(); ++from) {
    const Vertex left = rows.from[from].vertex;
    for (const int to : rows.arcs.of(from)) {
      for (int i = first_entry_[to]; i < count && entries_[i].first == to; ++i) {
        if (!reach_.test(from, entries_[i].second)) continue;
        for (const int onto : columns.arcs.of(entries_[i].second)) {
          const Transit other{columns.from[entries_[i].second].vertex, columns.to[onto].vertex};
          if (!collide(rules_, {left, rows.to[to].vertex}, other))
            followers_.emplace_back(onto, to);
        }
      }
    }
  }
}

/// Moves the agent of the rows, transposes, and moves the other.
void PairReach::step(const Move& rows, const Move& columns) {
  if (const std::size_t pairs = rows.from.size() * columns.from.size(); pairs > 1 << 16)
    budget_.check(static_cast<int>(pairs / kPairsPerMicrosecond));
  moved_.reset(static_cast<int>(rows.to.size()), reach_.columns());
  for (int from = 0; from < reach_.rows(); ++from) {
    for (const int to : rows.arcs.of(from)) moved_.merge_row(to, reach_, from);
  }
  followers_.clear();
  if (forbids_swaps(rules_)) take_out_followers(rows, columns);
  moved_.transpose_into(turned_);
  reach_.reset(static_cast<int>(columns.to.size()), turned_.columns());
  for (int from = 0; from < turned_.rows(); ++from) {
    for (const int to : columns.arcs.of(from)) reach_.merge_row(to, turned_, from);
  }
  for (const auto& [row, column] : followers_) reach_.set(row, column);
  for_each_meeting(columns.to, rows.to, [&](int a, int b) { reach_.clear(a, b); });
}

void PairReach::sweep(const LayeredMdd& first, const LayeredMdd& second, Window window,
                      std::vector<BitMatrix>* history) {
  if (margin_ > 0) {
    return sweep_with_margin(first, second, window.first, window.last, [&](Step at) {
      if (history != nullptr) (*history)[at - window.first] = reach_;
    });
  }
  const LayeredMdd* rows = &first;
  const LayeredMdd* columns = &second;
  reach_.reset(static_cast<int>(first.layer(window.first).size()),
               static_cast<int>(second.layer(window.first).size()));
  reach_.fill();
  for (Step at = window.first; at < window.last && reach_.any(); ++at) {
    if (history != nullptr) (*history)[at - window.first] = reach_;
    step({rows->layer(at), rows->layer(at + 1), rows->onward(at)},
         {columns->layer(at), columns->layer(at + 1), columns->onward(at)});
    std::swap(rows, columns);
  }
}

/// Any two places of a plan whose steps are within the margin are on different vertices, and the
/// same holds if either is replaced by the place before it. So a pair is kept only if each agent
/// has a place before its own that was kept with the other's. Unlike a search over the agents' last
/// steps this forgets which places those were, but it still shows that they cannot cross in time.
void PairReach::sweep_with_margin(const LayeredMdd& first, const LayeredMdd& second, Step from,
                                  Step to, const std::function<void(Step)>& visit) {
  const int direction = from <= to ? 1 : -1;
  const int last = std::abs(to - from);
  const auto places = [&](const LayeredMdd& mdd, int i) { return mdd.layer(from + direction * i); };
  const auto advance = [&](const LayeredMdd& mdd, int i, const BitMatrix& before,
                           BitMatrix& after) {
    const Step at = from + direction * (i - 1);
    const LayeredMdd::Arcs arcs = direction > 0 ? mdd.onward(at) : mdd.backward(at);
    after.reset(static_cast<int>(places(mdd, i).size()), before.columns());
    for (int tail = 0; tail < before.rows(); ++tail) {
      for (const int head : arcs.of(tail)) after.merge_row(head, before, tail);
    }
  };
  // The pairs of the first agent's latest layer with each layer of the second that is near it.
  const int width = std::min(2 * margin_, last) + 1;
  band_.resize(width);
  for (int i = 0; i <= last; ++i) {
    const int lowest = std::max(0, i - margin_);
    for (int j = lowest; j <= std::min(last, i + margin_); ++j) {
      BitMatrix& pairs = band_[j % width];
      if (i > 0 && j < i + margin_) {
        advance(first, i, pairs, moved_);
        std::swap(pairs, moved_);
      } else {
        pairs.reset(static_cast<int>(places(first, i).size()),
                    static_cast<int>(places(second, j).size()));
        pairs.fill();
      }
      budget_.check(static_cast<int>(
          std::int64_t{pairs.rows()} * pairs.columns() / kPairsPerMicrosecond + j % 2));
      if (j > lowest) {
        band_[(j - 1) % width].transpose_into(turned_);
        advance(second, j, turned_, moved_);
        moved_.transpose_into(turned_);
        pairs.intersect(turned_);
      }
      for_each_meeting(places(first, i), places(second, j),
                       [&](int a, int b) { pairs.clear(a, b); });
    }
    reach_ = band_[i % width];
    if (!reach_.any()) return;
    visit(from + direction * i);
  }
}

std::vector<CostPair> PairReach::least_costs(const LayeredMdd& first, const LayeredMdd& second) {
  const Window window = contact_window(first, second);
  if (window.last < 0) return {{0, 0}};
  sweep(first, second, window, nullptr);
  if (!reach_.any()) return {};
  const bool turned = margin_ == 0 && (window.last - window.first) % 2 == 1;
  const Places rows = (turned ? second : first).layer(window.last);
  const Places columns = (turned ? first : second).layer(window.last);
  std::vector<int> by_cost(columns.size());
  std::iota(by_cost.begin(), by_cost.end(), 0);
  std::ranges::sort(by_cost, {}, [&](int column) { return columns[column].cost; });
  std::vector<CostPair> costs;
  for (int row = 0; row < reach_.rows(); ++row) {
    if (reach_.first_in(row) == reach_.columns()) continue;
    const auto is_reached = [&](int column) { return reach_.test(row, column); };
    const Step least = columns[*std::ranges::find_if(by_cost, is_reached)].cost;
    costs.push_back(turned ? CostPair{least, rows[row].cost} : CostPair{rows[row].cost, least});
  }
  return costs;
}

std::optional<PairReach::Support> PairReach::support(const LayeredMdd& first,
                                                     const LayeredMdd& second) {
  const Window window = contact_window(first, second);
  std::size_t bits = 0;
  for (Step at = window.first; at < window.last; ++at) {
    bits += first.layer(at).size() * second.layer(at).size();
  }
  if (window.last < 0 || bits > tuning::kMostPairBits) return std::nullopt;
  history_.resize(window.last - window.first + 1);
  sweep(first, second, window, &history_);
  const char possible = reach_.any() ? 1 : 0;
  Support kept{std::vector(first.size(), possible), std::vector(second.size(), possible)};
  if (possible != 0 && margin_ > 0) {
    sweep_with_margin(first, second, window.last, window.first, [&](Step at) {
      BitMatrix& both_ways = history_[at - window.first];
      both_ways.intersect(reach_);
      both_ways.clear_unused(kept.first.data() + first.begin(at),
                             kept.second.data() + second.begin(at));
    });
    if (!reach_.any())
      kept = {std::vector<char>(first.size(), 0), std::vector<char>(second.size(), 0)};
    return kept;
  }
  for (Step at = window.last; possible != 0; --at) {
    const bool turned = (at - window.first) % 2 == 1;
    const LayeredMdd& rows = turned ? second : first;
    const LayeredMdd& columns = turned ? first : second;
    if (at < window.last) reach_.intersect(history_[at - window.first]);
    reach_.clear_unused((turned ? kept.second : kept.first).data() + rows.begin(at),
                        (turned ? kept.first : kept.second).data() + columns.begin(at));
    if (at == window.first) break;
    step({rows.layer(at), rows.layer(at - 1), rows.backward(at)},
         {columns.layer(at), columns.layer(at - 1), columns.backward(at)});
  }
  return kept;
}

}  // namespace weft
