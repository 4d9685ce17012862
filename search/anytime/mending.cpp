#include "search/anytime/mending.hpp"

#include "search/anytime/insertion.hpp"

namespace weft {

int Mender::lay_out(const Routes& draft) {
  timetable_.adopt(Routes(draft.size()));
  int left = 0;
  for (const AgentId agent : draft.indices()) {
    if (timetable_.collisions(agent, *draft[agent]).empty()) {
      timetable_.set(agent, draft[agent]);
    } else {
      ++left;
    }
  }
  timetable_.keep();
  return left;
}

bool Mender::insert_the_rest() {
  Insertion insertion(timetable_, random_);
  const std::int64_t most_steps = tuning::kInsertionsPerMendedAgent * insertion.waiting();
  while (!insertion.done() && !insertion.failed() && insertion.steps() < most_steps) {
    insertion.step();
    timetable_.keep();
    timetable_.report_work();
  }
  insertion.release();
  return insertion.done();
}

bool Mender::mend(const Routes& draft, Cost delay_to_beat) {
  const std::int64_t start = timetable_.work();
  const Routes before = timetable_.routes();
  search_.aim_at(draft);
  const int left = lay_out(draft);
  const bool is_plan = insert_the_rest();
  for (int round = 0; is_plan && round < tuning::kRoundsPerMendedAgent * left; ++round) {
    search_.step(0);
    timetable_.keep();
    timetable_.report_work();
  }
  const bool gains = is_plan && timetable_.delay() < delay_to_beat;
  if (!gains) timetable_.adopt(before);
  pause_ = gains ? tuning::kFirstMendingPause : pause_ * tuning::kMendingPauseGrowth;
  const auto work = static_cast<double>(timetable_.work() - start);
  due_at_ = timetable_.work() + static_cast<std::int64_t>(pause_ * work);
  return gains;
}

}  // namespace weft
