// The numbers that steer the sparse SAT solver. None of them changes an answer.
#pragma once

#include <cstddef>
#include <cstdint>

namespace weft::tuning {

// Restarts

/// The solver starts over when the glue of about so many recent clauses is worse by this factor
/// than that of a long stretch. Glue is the number of decision levels in a clause.
inline constexpr double kRecentConflicts = 33;
inline constexpr double kUsualConflicts = 10'000;
inline constexpr double kWorseGlue = 1.1;
/// The recent glue needs a few conflicts to show the effect of a restart.
inline constexpr int kConflictsBetweenRestarts = 10;

// Learned clauses

/// Half of them are forgotten when there are so many, and the limit then grows a little, so that
/// every search ends.
inline constexpr std::size_t kFirstMostLearned = 2000;
inline constexpr std::size_t kMostLearnedGrowth = 300;
/// Keeps the recursion that shortens a clause within the stack.
inline constexpr int kDeepestMinimising = 200;

// Work, which is counted in watches looked at

inline constexpr int kWatchesPerMicrosecond = 100;
/// A fifth of a millisecond, so that reading the clock costs nothing and a turn ends on time.
inline constexpr std::int64_t kWatchesBetweenReports = 20'000;
/// Moving a variable to the front of the queue takes about as long as so many.
inline constexpr int kWatchesPerBump = 10;

}  // namespace weft::tuning
