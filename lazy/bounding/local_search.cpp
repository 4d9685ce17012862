#include "lazy/bounding/local_search.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lazy/tuning.hpp"

namespace weft {

LocalSearch::LevelId LocalSearch::level_of(Lateness lateness) {
  PayerId& id = payer_of_[lateness.agent];
  if (!id.valid()) id = payers_.add({lateness.agent});
  Payer& payer = payers_[id];
  const Step delay = lateness.cost + 1 - least_[lateness.agent];
  assert(delay > 0);
  const auto next = std::ranges::lower_bound(payer.levels, delay, {},
                                             [&](LevelId level) { return levels_[level].delay; });
  if (next != payer.levels.end() && levels_[*next].delay == delay) return *next;
  if (next - payer.levels.begin() < payer.reached) ++payer.reached;
  return *payer.levels.insert(next, levels_.add({id, delay}));
}

void LocalSearch::add(const Cut& cut) {
  const RowId id = rows_.add({});
  Row& row = rows_[id];
  for (const Lateness& lateness : cut) {
    if (lateness.cost == kUnreachable) continue;
    const LevelId level = row.levels.emplace_back(level_of(lateness));
    levels_[level].rows.push_back(id);
    if (payers_[levels_[level].payer].delay < levels_[level].delay) continue;
    ++row.met;
    row.meeting ^= level.value();
  }
  assert(!row.levels.empty());
  if (row.met == 0) note_broken(id);
  if (row.met == 1) levels_[LevelId(row.meeting)].score += row.weight;
}

void LocalSearch::note_broken(RowId id) {
  Row& row = rows_[id];
  row.position = static_cast<int>(broken_.size());
  broken_.push_back(id);
  for (const LevelId level : row.levels) levels_[level].score += row.weight;
  work_ += std::ssize(row.levels);
}

void LocalSearch::note_met(RowId id) {
  const Row& row = rows_[id];
  rows_[broken_.back()].position = row.position;
  broken_[row.position] = broken_.back();
  broken_.pop_back();
  for (const LevelId level : row.levels) levels_[level].score -= row.weight;
  work_ += std::ssize(row.levels);
}

void LocalSearch::switch_on(LevelId id) {
  for (const RowId cut : levels_[id].rows) {
    Row& row = rows_[cut];
    if (row.met == 1) levels_[LevelId(row.meeting)].score -= row.weight;
    row.meeting ^= id.value();
    if (++row.met > 1) continue;
    note_met(cut);
    levels_[id].score += row.weight;
  }
  work_ += std::ssize(levels_[id].rows);
}

void LocalSearch::switch_off(LevelId id) {
  for (const RowId cut : levels_[id].rows) {
    Row& row = rows_[cut];
    row.meeting ^= id.value();
    if (--row.met == 1) levels_[LevelId(row.meeting)].score += row.weight;
    if (row.met > 0) continue;
    levels_[id].score -= row.weight;
    note_broken(cut);
  }
  work_ += std::ssize(levels_[id].rows);
}

void LocalSearch::make(const Move& move) {
  Payer& payer = payers_[move.payer];
  sum_ -= std::exchange(payer.delay, delay_at(payer, move.reached));
  sum_ += payer.delay;
  while (payer.reached < move.reached) switch_on(payer.levels[payer.reached++]);
  while (payer.reached > move.reached) switch_off(payer.levels[--payer.reached]);
  payer.moved_at = ++moves_;
}

/// Among equals, the agent that has been left alone for longest moves.
bool LocalSearch::is_better(const Move& move, const Move& best) const {
  return !best.payer.valid() || move.rate > best.rate ||
         (move.rate == best.rate && payers_[move.payer].moved_at < payers_[best.payer].moved_at);
}

LocalSearch::Move LocalSearch::best_rise(RowId id) {
  Move best;
  for (const LevelId wanted : rows_[id].levels) {
    Move move{levels_[wanted].payer};
    const Payer& payer = payers_[move.payer];
    Cost gain = levels_[wanted].score;
    for (move.reached = payer.reached + 1; payer.levels[move.reached - 1] != wanted; ++move.reached)
      gain += levels_[payer.levels[move.reached - 1]].score;
    move.rate = static_cast<double>(gain) / (levels_[wanted].delay - payer.delay);
    // To take back one of the last moves would be to go round in a circle.
    if (moves_ - payer.moved_at < tuning::kTabuMoves) move.rate = 0;
    if (is_better(move, best)) best = move;
    work_ += move.reached - payer.reached;
  }
  return best;
}

/// None if only the spared agent has a delay.
LocalSearch::Move LocalSearch::best_fall(PayerId spared) {
  Move best;
  const int count = std::min(payers_.count(), tuning::kMostFallsCompared);
  int at = count < payers_.count() ? random_.below(payers_.count()) : 0;
  for (int seen = 0; seen < payers_.count() && (seen < count || !best.payer.valid()); ++seen) {
    const PayerId id(at);
    at = at + 1 == payers_.count() ? 0 : at + 1;
    const Payer& payer = payers_[id];
    if (id == spared) continue;
    Cost loss = 0;
    for (int reached = payer.reached - 1; reached >= 0; --reached) {
      loss += levels_[payer.levels[reached]].score;
      const Move move{id, reached,
                      static_cast<double>(-loss) / (payer.delay - delay_at(payer, reached))};
      if (is_better(move, best)) best = move;
    }
    work_ += 1 + payer.reached;
  }
  return best;
}

void LocalSearch::add_weight(Row& row, Cost weight) {
  row.weight += weight;
  if (row.met == 1) levels_[LevelId(row.meeting)].score += weight;
  if (row.met > 0) return;
  for (const LevelId level : row.levels) levels_[level].score += weight;
  work_ += std::ssize(row.levels);
}

/// Moves are judged by the step, so a cut that takes many steps to meet has to gain weight faster.
void LocalSearch::weigh_broken() {
  for (const RowId id : broken_) {
    Step nearest = kUnreachable;
    for (const LevelId level : rows_[id].levels)
      nearest = std::min(nearest, levels_[level].delay - payers_[levels_[level].payer].delay);
    add_weight(rows_[id], nearest);
  }
}

void LocalSearch::start_from(const CostVector& costs) {
  for (const PayerId id : payers_.indices()) {
    const Payer& payer = payers_[id];
    const auto is_reached = [&](LevelId level) {
      return least_[payer.agent] + levels_[level].delay <= costs[payer.agent];
    };
    const auto reached = static_cast<int>(std::ranges::count_if(payer.levels, is_reached));
    if (reached != payer.reached) make({id, reached});
  }
  for (Row& row : rows_) add_weight(row, -row.weight / tuning::kWeightsPerLostWeight);
  work_ += rows_.count() + levels_.count();
  while (!broken_.empty()) make(best_rise(broken_.back()));
}

void LocalSearch::write(CostVector& costs) const {
  for (const Payer& payer : payers_) costs[payer.agent] = least_[payer.agent] + payer.delay;
}

Cost LocalSearch::delay_of(const CostVector& costs) const {
  Cost delay = 0;
  for (const Payer& payer : payers_) delay += costs[payer.agent] - least_[payer.agent];
  return delay;
}

Cost LocalSearch::improve(CostVector& costs, Cost enough, int patience) {
  assert(patience > 0 && enough >= 0);
  start_from(costs);
  Cost best = sum_ + 1;
  for (int idle = 0; idle < patience; ++idle) {
    PayerId risen;
    if (broken_.empty()) {
      assert(sum_ < best);
      best = sum_;
      write(costs);
      if (best <= enough) break;
      idle = 0;
    } else {
      const Move rise = best_rise(random_.pick(broken_));
      make(rise);
      risen = rise.payer;
    }
    while (sum_ >= best) {
      const Move fall = best_fall(risen);
      make(fall.payer.valid() ? fall : best_fall(PayerId()));
    }
    weigh_broken();
    if (work_ > tuning::kEntriesBetweenReports)
      budget_.check(static_cast<int>(std::exchange(work_, 0) / tuning::kEntriesPerMicrosecond));
  }
  return best;
}

}  // namespace weft
